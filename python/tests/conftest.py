"""The tests run on the installed package, each in an empty folder that has a copy of the examples."""

import shutil
from pathlib import Path

import pytest

REPOSITORY = Path(__file__).resolve().parents[2]


@pytest.fixture(autouse=True)
def folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> Path:
    shutil.copytree(REPOSITORY / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    # As in an environment that is not activated, erlrun and EnergyPlus must be found with no help.
    monkeypatch.setenv("PATH", "")
    monkeypatch.delenv("ERLRUN_ENERGYPLUS", raising=False)
    return tmp_path


def write(name: str, *lines: str) -> str:
    Path(name).write_text("\n".join(lines) + "\n", encoding="utf-8")
    return name

"""Finds the erlrun program, spells its command line and runs it."""

import functools
import os
import subprocess
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from importlib import metadata
from pathlib import Path
from typing import TypeAlias

from ._errors import Error, error_of, warn_of

File: TypeAlias = str | os.PathLike[str]
Models: TypeAlias = File | Iterable[File]
Value: TypeAlias = File | float | date | timedelta
Flag: TypeAlias = Value | Iterable[Value] | Mapping[str, Value | Iterable[Value]] | None


@functools.cache
def executable() -> Path:
    """Gives the erlrun program that was installed with this package, whether or not it is on PATH."""
    name = "erlrun.exe" if os.name == "nt" else "erlrun"
    packages = Path(__file__).parent.parent
    places = [packages / "bin" / name]  # pip install --target, which records a wrong place
    for installed in metadata.distributions(name="erlrun"):
        places += [Path(file.locate()) for file in installed.files or [] if file.name == name]
    for place in places:
        if place.is_file():
            return place.resolve()
    raise Error(f"the package in {packages} has lost its {name} program: install it again with pip")


def command_line(command: str, models: Models, flags: Mapping[str, Flag]) -> list[str]:
    """Spells a command so that no value or file name can be taken for a flag."""
    line = [str(executable()), command]
    for keyword, value in flags.items():
        flag = "--" + keyword.rstrip("_").replace("_", "-")
        if value is True:
            line.append(flag)
        elif isinstance(value, Mapping):
            line += [f"{flag}={name}={','.join(spell(values))}" for name, values in value.items()]
        elif value is not None and value is not False:
            line += [f"{flag}={text}" for text in spell(value)]
    return [*line, "--", *spell(models)]


def spell(value: Value | Iterable[Value]) -> list[str]:
    if isinstance(value, str | os.PathLike):
        return [os.fspath(value)]
    if isinstance(value, Iterable):
        return [text for item in value for text in spell(item)]
    if isinstance(value, timedelta):
        return [f"{value.total_seconds():f}s"]
    return [str(int(value) if isinstance(value, bool) else value)]


@dataclass(frozen=True)
class Outcome:
    exit_code: int
    output: bytes
    log: str

    def raise_error(self) -> None:
        if self.exit_code != 0:
            raise error_of(self.exit_code, self.log)


def call(command: str, models: Models, flags: Mapping[str, Flag], scratch: Path | None = None) -> Outcome:
    """Runs a command to its end, and passes on its warnings. Messages leave out the scratch folder's name."""
    line = command_line(command, models, flags)
    with subprocess.Popen(line, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        try:
            output, errors = process.communicate()
        except BaseException:
            process.terminate()  # not kill, so that it keeps its finished rows and stops EnergyPlus
            process.communicate()
            raise
    log = errors.decode("utf-8", "replace")
    if scratch:
        log = log.replace(f"{scratch}{os.sep}", "")
    warn_of(log)
    return Outcome(process.returncode, output, log)

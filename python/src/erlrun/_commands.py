"""The commands that play a model: run, sweep, cosim and record."""

from __future__ import annotations

import gzip
import os
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from ._errors import error_of, warn
from ._program import File, Flag, Models, Outcome, call

if TYPE_CHECKING:
    from pandas import DataFrame

    Tables = File | DataFrame | Sequence[File | DataFrame] | None


def run(models: Models, data: Tables = None, *, out: File | None = None, **flags: Flag) -> DataFrame:
    """Replays a model's programs on recorded data, and gives a row for each timestep. Null is NaN.

    Keywords are the flags of `erlrun run`. `attrs["summary"]` says what fed each sensor, and what was guessed.
    """
    return timesteps("run", models, data, out, flags)


def cosim(models: Models, *, out: File | None = None, **flags: Flag) -> DataFrame:
    """Like run, but EnergyPlus simulates the building, which answers to the programs."""
    return timesteps("cosim", models, None, out, flags)


def record(models: Models, *, out: File, **flags: Flag) -> Path:
    """Simulates a model once in EnergyPlus, and gives the path of the call log, which run replays exactly."""
    call("record", models, {**flags, "out": out}).raise_error()
    return Path(out)


def sweep(
    models: Models,
    data: Tables = None,
    *,
    rows: File | DataFrame | None = None,
    shard: str = "1/1",
    out: File | None = None,
    **flags: Flag,
) -> DataFrame:
    """Runs a model for each combination of `param`, and gives a row of each `measure` for each.

    A variant that fails gives a warning, and its message in the column `error`. The index numbers the variants of
    the whole sweep, so shards can be joined and sorted.
    """
    from . import _frames

    outcome = call_with_tables("sweep", models, {"data": data, "rows": rows}, {**flags, "shard": shard, "out": out})
    if outcome.exit_code == 1 and "has its error in its row" in outcome.log:
        warn(str(error_of(outcome.exit_code, outcome.log)))
    else:
        outcome.raise_error()
    frame = _frames.read_sweep(table_of(outcome, out), shard)
    frame.attrs["summary"] = outcome.log
    return frame


def timesteps(command: str, models: Models, data: Tables, out: File | None, flags: Mapping[str, Flag]) -> DataFrame:
    from . import _frames

    outcome = call_with_tables(command, models, {"data": data}, {**flags, "out": out or "-"})
    outcome.raise_error()
    frame = _frames.read_result(table_of(outcome, out), listed(data))
    frame.attrs["summary"] = outcome.log
    return frame


def call_with_tables(command: str, models: Models, tables: Mapping[str, Tables], flags: Mapping[str, Flag]) -> Outcome:
    """Runs a command, with each DataFrame in a file for that long."""
    from . import _frames

    with tempfile.TemporaryDirectory(prefix="erlrun-") as scratch:
        files: dict[str, list[File]] = {}
        for flag, given in tables.items():
            files[flag] = []
            for number, table in enumerate(listed(given), start=1):
                if isinstance(table, str | os.PathLike):
                    files[flag].append(table)
                else:
                    path = Path(scratch, f"{flag}-frame-{number}.csv")
                    _frames.write(table, path)
                    files[flag].append(path)
        return call(command, models, {**flags, **files}, Path(scratch))


def listed(tables: Tables) -> Sequence[File | DataFrame]:
    if tables is None:
        return []
    return tables if isinstance(tables, Sequence) and not isinstance(tables, str) else [tables]


def table_of(outcome: Outcome, out: File | None) -> bytes:
    if not out or out == "-":
        return outcome.output
    table = Path(out).read_bytes()
    return gzip.decompress(table) if Path(out).suffix.lower() == ".gz" else table

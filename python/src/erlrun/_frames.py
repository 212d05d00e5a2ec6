"""DataFrames to and from the program's CSV. Only this module imports pandas."""

import csv
import io
import re
from collections.abc import Sequence
from datetime import timedelta
from pathlib import Path
from typing import Any

from ._errors import warn

try:
    import pandas as pd
except ModuleNotFoundError as missing:
    missing.msg += ": erlrun needs pandas to give a DataFrame. Install it with: pip install pandas"
    raise

# Before 3.1, pandas reads the last digit wrongly unless it is asked not to. From then on it warns if it is asked.
PANDAS = tuple(map(int, pd.__version__.split(".")[:2]))
EXACT_FLOATS: dict[str, Any] = {"float_precision": "round_trip"} if PANDAS < (3, 1) else {}


def write(frame: pd.DataFrame, path: Path) -> None:
    """Writes a frame as a table that erlrun reads, with every digit."""
    if not isinstance(frame, pd.DataFrame):
        raise TypeError(f"a path or a pandas DataFrame is needed, and this is a {type(frame).__name__}")
    counts_rows = frame.index.name is None and pd.api.types.is_integer_dtype(frame.index)
    if not counts_rows:
        frame = frame.rename_axis([name or "time" for name in frame.index.names]).reset_index(allow_duplicates=True)
    cells = pd.DataFrame({place: as_cells(column) for place, (_, column) in enumerate(frame.items())})
    cells.set_axis(frame.columns, axis="columns").to_csv(path, index=False, encoding="utf-8", lineterminator="\n")


def as_cells(column: pd.Series) -> pd.Series:
    if pd.api.types.is_bool_dtype(column):
        return column.astype("Int8")
    if isinstance(column.dtype, pd.DatetimeTZDtype) and is_all_summer(column):
        # Offsets show daylight saving only where they change. Otherwise it takes a name such as CDT or CEST.
        name = column.min().tzname()
        if re.fullmatch(r"[A-Z]+[DS]T", name) and name != "IDT":
            return pd.Series(column.dt.strftime("%Y-%m-%d %H:%M:%S.%f %Z"))
        warn(f"erlrun does not know {name} as daylight saving time, so Hour is that of the clock, and an hour ahead")
    return column


def is_all_summer(times: pd.Series) -> bool:
    return times.count() > 0 and all(time.dst() and time.dst() > timedelta() for time in times.dropna())


def read_result(table: bytes, sources: Sequence[object]) -> pd.DataFrame:
    """Reads a row for each timestep."""
    frame = read(table, text_column=0)
    times = pd.DatetimeIndex(pd.to_datetime(frame.iloc[:, 0], format="%Y-%m-%d %H:%M:%S"))
    start = zoned_start(sources)
    return frame.iloc[:, 1:].set_index(times if start is None else in_zone(times, start))


def zoned_start(sources: Sequence[object]) -> pd.Timestamp | None:
    """Gives the sources' first time, if they are all frames in one time zone, which is then surely the result's."""
    starts = []
    for source in sources:
        if not isinstance(source, pd.DataFrame):
            return None
        columns = [source.index.to_series(), *(column for _, column in source.items())]
        starts += [column.min() for column in columns if pd.api.types.is_datetime64_any_dtype(column)]
    zones = {str(start.tzinfo) for start in starts}
    return min(starts) if len(zones) == 1 and starts[0].tzinfo else None


def in_zone(times: pd.DatetimeIndex, start: pd.Timestamp) -> pd.DatetimeIndex:
    """Gives wall-clock times the zone of the recording's start, through the hour that autumn repeats."""
    clock = pd.Series(times)
    is_repeat = clock <= clock.cummax().shift()
    if not start.dst():
        is_repeat |= clock.dt.date == start.date()
    return times.tz_localize(start.tz, ambiguous=~is_repeat.to_numpy())


def read_sweep(table: bytes, shard: str) -> pd.DataFrame:
    """Reads a row for each variant, numbered as in the whole sweep."""
    frame = read(table, text_column=-1)
    share, shares = map(int, shard.split("/"))
    return frame.set_index(pd.RangeIndex(len(frame), name="variant") * shares + share - 1)


def read(table: bytes, text_column: int) -> pd.DataFrame:
    """Reads a table of numbers and one column of text. Columns go by position, since names can repeat."""
    names = next(csv.reader(io.TextIOWrapper(io.BytesIO(table), encoding="utf-8", newline="")))
    columns = range(len(names))
    text = columns[text_column]
    frame: pd.DataFrame = pd.read_csv(
        io.BytesIO(table),
        header=0,
        names=columns,
        dtype={column: "str" if column == text else "float64" for column in columns},
        **EXACT_FLOATS,
    )
    if text_column != 0:
        frame[text] = frame[text].fillna("").map(unguarded).astype("str")
    return frame.set_axis([unguarded(name) for name in names], axis="columns")


def unguarded(text: str) -> str:
    """Takes off the quote that keeps a spreadsheet from running text as a formula."""
    return re.sub(r"^'(?=[-=+@\t\r])", "", text)

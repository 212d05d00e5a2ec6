import math
import pickle
from datetime import datetime, timedelta
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from conftest import write
from pandas.testing import assert_frame_equal

import erlrun

MODEL = "examples/economizer/economizer.idf"
CALLS = "examples/economizer/calls.csv"


def hours(start: str, count: int, zone: str | None = None) -> pd.DatetimeIndex:
    return pd.date_range(start, periods=count, freq="h", tz=zone)


def test_a_result_has_a_time_index_and_exact_floats() -> None:
    result = erlrun.run(MODEL, data=CALLS)
    assert result.index.name == "time"
    assert result.dtypes.to_dict() == {"Damper": "float64", "SupplySetpoint": "float64"}
    assert len(result) == 288
    assert result["Damper"]["2017-05-15 07:15"] == 0.42793868586658956
    assert math.isnan(result["Damper"]["2017-05-15 07:00"])
    assert "288 timesteps" in result.attrs["summary"]


def test_every_bit_comes_back() -> None:
    random = np.random.default_rng(1)
    values = random.normal(size=20_000) * 10.0 ** random.integers(-300, 300, size=20_000)
    data = pd.DataFrame({"x": values}, index=hours("2020-01-01", len(values)))
    result = erlrun.run(write("copy.erl", "SET y = x"), data)
    assert result["y"].tolist() == values.tolist()
    assert result.index.equals(data.index)


def test_infinity_comes_back() -> None:
    result = erlrun.run(write("big.erl", "SET a = 1E308 * 10", "SET b = 0 - a"), steps=1)
    assert result.iloc[0].tolist() == [math.inf, -math.inf]


def test_a_time_column_booleans_and_gaps() -> None:
    data = pd.DataFrame(
        {
            "Timestamp": hours("2024-01-01", 3),
            "T": [1.5, math.nan, 3.5],
            "Fan": [True, False, True],
            "Pump": pd.array([False, None, True], dtype="boolean"),
        },
        index=[7, 8, 20],
    )
    result = erlrun.run(write("m.erl", "SET y = T + (10 * Fan) + (100 * Pump)"), data)
    assert result["y"].tolist() == [11.5, 1.5, 113.5]
    assert "(first at data-frame-1.csv:3): the value before was held" in result.attrs["summary"]


@pytest.mark.parametrize(
    ("start", "zone", "standard_hours"),
    [
        ("2024-01-10 00:00", "America/Chicago", [0, 1, 2, 3]),
        ("2024-03-10 00:00", "America/Chicago", [0, 1, 2, 3]),
        ("2024-07-10 02:00", "America/Chicago", [1, 2, 3, 4]),
        ("2024-07-10 02:00", "Europe/Berlin", [1, 2, 3, 4]),
        ("2024-01-10 02:00", "Australia/Sydney", [1, 2, 3, 4]),
        ("2024-11-03 00:00", "America/Chicago", [23, 0, 1, 2]),
        ("2024-07-10 02:00", "Asia/Kolkata", [2, 3, 4, 5]),
        ("2024-07-10 02:00", "UTC", [2, 3, 4, 5]),
    ],
)
@pytest.mark.parametrize("part", [slice(0, 4), slice(0, 2), slice(2, 4)])
def test_a_time_zone_is_kept(start: str, zone: str, standard_hours: list[int], part: slice) -> None:
    data = pd.DataFrame({"x": [1, 2, 3, 4]}, index=hours(start, 4, zone)).iloc[part]
    result = erlrun.run(write("m.erl", "SET y = x", "SET h = Hour"), data)
    assert result.index.tolist() == data.index.tolist()
    assert result["y"].tolist() == data["x"].tolist()
    assert result["h"].tolist() == standard_hours[part]


def test_summer_time_with_no_name_is_warned_of() -> None:
    data = pd.DataFrame({"x": [1, 2]}, index=hours("2024-01-10", 2, "America/Santiago"))
    with pytest.warns(erlrun.ErlrunWarning, match="does not know -03 as daylight saving"):
        result = erlrun.run(write("m.erl", "SET y = x"), data)
    assert result.index.tolist() == data.index.tolist()


def test_a_list_of_frames_and_files() -> None:
    frame = pd.DataFrame({"a": [1, 2]}, index=hours("2024-01-01", 2))
    file = Path(write("b.csv", "time,b", "2024-01-01 00:00,10", "2024-01-01 01:00,20"))
    assert erlrun.run(write("m.erl", "SET y = a + b"), [frame, file])["y"].tolist() == [11, 22]


def test_a_call_log_read_with_pandas() -> None:
    weather = "examples/weather/winter-week.epw"
    models = ["examples/new-controller/office.idf", "examples/tuning/setback.idf"]
    log = erlrun.record(models, weather=weather, out="calls.csv.gz")
    replayed = erlrun.run(models, pd.read_csv(log))
    assert len(replayed) == 192
    assert_frame_equal(replayed, erlrun.run(models, log), check_exact=True)
    assert_frame_equal(replayed, erlrun.cosim(models, weather=weather), check_exact=True)


def test_keywords_are_flags() -> None:
    model = write("m.erl", "SET gain = 2", "SET y = gain * x + offset", "SET z = 10 - 3 - 2")
    result = erlrun.run(
        model,
        pd.DataFrame({"x": range(6)}, index=hours("2024-01-01", 6)),
        from_=datetime(2024, 1, 1, 2),
        to="2024-01-01 03:00",
        timestep=timedelta(minutes=30),
        param={"gain": np.float64(-0.5)},
        set={"offset": True},
        vars=["y"],
        verbose=False,
        bind=None,
        out="kept.csv.gz",
    )
    assert result.to_dict("list") == {"y": [0, 0, -0.5]}
    assert pd.read_csv("kept.csv.gz")["y"].tolist() == [0, 0, -0.5]


def test_names_come_back_as_they_were() -> None:
    actuators = [
        f"EnergyManagementSystem:Actuator, {name}, {name}, Schedule:Constant, Schedule Value;"
        for name in ("@x", "time", "Été")
    ]
    model = write(
        "m.idf",
        *actuators,
        "EnergyManagementSystem:ProgramCallingManager, Each, BeginTimestepBeforePredictor, P;",
        "EnergyManagementSystem:Program, P, SET time = 5;",
    )
    result = erlrun.run(model, steps=1)
    assert list(result.columns) == ["@x", "time", "Été"]
    assert result["time"].tolist() == [5]


def test_odd_file_names() -> None:
    model = write("-mön modèle.erl", "SET y = x")
    data = write("--données, 2.csv", "time,x", "2024-01-01 00:00,1", "2024-01-01 01:00,2")
    result = erlrun.run(model, data, edd="-tracé.edd")
    assert result["y"].tolist() == [1, 2]
    assert model in result.attrs["summary"]
    assert Path("-tracé.edd").stat().st_size > 0


@pytest.mark.parametrize(
    ("line", "flags", "kind", "message"),
    [
        ("SET y = 1 / 0", {}, erlrun.RunError, r"^é\.erl:1:"),
        ("SET y = (1", {}, erlrun.InputError, r"^é\.erl:1:"),
        ("SET y = 1", {"wether": "a.epw"}, erlrun.InputError, "--weather"),
    ],
)
def test_errors(line: str, flags: dict[str, str], kind: type[erlrun.Error], message: str) -> None:
    with pytest.raises(kind, match=message) as raised:
        erlrun.run(write("é.erl", line), steps=1, **flags)
    copy = pickle.loads(pickle.dumps(raised.value))
    assert (type(copy), str(copy)) == (kind, str(raised.value))


def test_warnings_point_at_the_caller() -> None:
    with pytest.warns(erlrun.ErlrunWarning, match=r"^Agreement with .* 40\.6%") as caught:
        erlrun.run("examples/tuning/setback.idf", "examples/tuning/trends.csv", bind="examples/tuning/bind.toml")
    assert [warning.filename for warning in caught] == [__file__]


def test_both_pipes_may_be_full() -> None:
    model = write("m.erl", *(f"SET y{line} = @WarnEp {line}" for line in range(2000)))
    with pytest.warns(erlrun.ErlrunWarning) as caught:
        result = erlrun.run(model, steps=100, verbose=True)
    assert result.shape == (100, 2000)
    assert sum(len(str(warning.message)) for warning in caught) > 2**17

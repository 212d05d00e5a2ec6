import math
from datetime import datetime, timedelta
from pathlib import Path
from zoneinfo import ZoneInfo

import numpy as np
import pytest
from conftest import write

import erlrun

THERMOSTAT = "examples/cosimulation/thermostat.idf"
MORNING = datetime(2024, 1, 15, 8)


def test_steps_and_states() -> None:
    with erlrun.Controller(THERMOSTAT, vars=["Integral"], edd="trace.edd") as controller:
        assert (controller.sensors, controller.actuators) == (["T"], ["Heat"])
        assert controller.timestep == timedelta(minutes=5)
        first = controller.step({"T": np.float32(18)}, time=MORNING)
        assert first == {"Heat": 0.5, "Integral": 0.3 * 2 * (1 / 12)}
        state = controller.save()
        second = controller.step()
        assert second != first
        controller.reset()
        assert controller.step({"T": 18}, time="2024-01-15 20:00") == {"Heat": None, "Integral": 0}
    assert "THERMOSTAT" in Path("trace.edd").read_text()
    with pytest.raises(erlrun.Error, match="closed"):
        controller.step()
    with erlrun.Controller(THERMOSTAT, vars=["Integral"]) as later:
        later.restore(state)
        assert later.step() == second


def test_summer_time_becomes_standard_time() -> None:
    with erlrun.Controller(write("m.erl", "SET h = Hour")) as controller:
        assert controller.step(time=datetime(2024, 7, 1, 8, tzinfo=ZoneInfo("Europe/Paris"))) == {"h": 7}


def test_it_goes_on_after_an_error() -> None:
    with erlrun.Controller(write("-é.erl", "SET y = 1 / x", "SET big = 1E308 * 10")) as controller:
        with pytest.raises(erlrun.RunError, match=r"^-é\.erl:1:"):
            controller.step({"x": 0}, MORNING)
        with pytest.raises(erlrun.InputError, match=r"^x is .*NaN"):
            controller.step({"x": math.nan}, MORNING)
        assert controller.step({"x": 4}, MORNING) == {"y": 0.25, "big": math.inf}


def test_a_bad_model_raises_at_once() -> None:
    with pytest.raises(erlrun.InputError, match=r"^m\.erl:1:"):
        erlrun.Controller(write("m.erl", "SET y = (1"))


def test_warnings_of_programs_and_of_the_server() -> None:
    with erlrun.Controller(write("m.erl", "SET y = 0", "IF x", "SET y = @WarnEp 77", "ENDIF")) as controller:
        with pytest.warns(erlrun.ErlrunWarning, match="77"):
            controller.step({"x": 1}, MORNING)
        with pytest.warns(erlrun.ErlrunWarning, match="does not follow the last timestep"):
            controller.step({"x": 0}, MORNING + timedelta(days=1))


def test_a_server_that_dies_raises() -> None:
    with erlrun.Controller(THERMOSTAT) as controller:
        controller._server.kill()
        with pytest.raises(erlrun.Error, match="stopped with exit code"):
            controller.step({"T": 18}, MORNING)


def test_closing_a_stopped_server_raises_nothing() -> None:
    with erlrun.Controller(THERMOSTAT, edd="trace.edd") as controller:
        controller.step({"T": 18}, MORNING)
        controller._server.terminate()
    assert "THERMOSTAT" in Path("trace.edd").read_text()

"""Drive FMUs with FMPy: python drive.py PLANT.fmu RATIO.fmu GAIN.fmu LOG.csv RESULT.csv

RESULT.csv is what erlrun run gives for plant.idf on LOG.csv.
"""
import csv
import gc
import multiprocessing
import os
import sys
import tempfile
import threading
import time
import unittest
from ctypes import byref
from datetime import datetime

import numpy
from fmpy import extract, fmi2, instantiate_fmu, read_model_description, simulate_fmu
from fmpy.fmi1 import FMICallException
from fmpy.validation import validate_fmu

PLANT, RATIO, GAIN, LOG, RESULT = sys.argv[1:]
STEP = 900
MESSAGES = []  # FMPy sends every instance's to the newest logger


class Unit:
    """An initialized instance."""

    def __init__(self, folder):
        description = read_model_description(folder)
        self.ref = {v.name: [v.valueReference] for v in description.modelVariables}
        self.fmu = instantiate_fmu(folder, description, logger=lambda *args: MESSAGES.append(args[4].decode()))
        self.start()

    def start(self):
        self.fmu.setupExperiment()
        self.fmu.enterInitializationMode()
        self.fmu.exitInitializationMode()

    def step(self, n, output, **inputs):
        for name, x in inputs.items():
            self.fmu.setReal(self.ref[name], [x])
        self.fmu.doStep(n * STEP, STEP)
        return self.fmu.getReal(self.ref[output])[0]

    def totals(self, steps):
        return [self.step(n, "Total", Temp=15 + n % 9) for n in steps]


def last_total(fmu):
    return simulate_fmu(fmu, stop_time=2 * STEP, start_values={"Temp": 4})["Total"][-1]


def refusal(call):
    try:
        call()
    except Exception as error:  # noqa: BLE001 (FMPy raises no narrower one when it cannot instantiate)
        return str(error), MESSAGES.pop()


def in_child(method, function, *args):
    """Gives the function's result from another process, and fails if that hangs."""
    context = multiprocessing.get_context(method)
    answers = context.Queue()
    child = context.Process(target=answer, args=(answers, function, args))
    child.start()
    try:
        return answers.get(timeout=120)
    finally:
        child.kill()
        child.join()


def answer(answers, function, args):
    answers.put(function(*args))


class Tests(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.plant, cls.ratio, cls.gain = (extract(path, tempfile.mkdtemp(" 100% é", dir=os.path.dirname(path))) for path in (PLANT, RATIO, GAIN))

    def setUp(self):
        MESSAGES.clear()

    def unit(self, folder):
        unit = Unit(folder)
        self.addCleanup(unit.fmu.freeInstance)
        return unit

    def refused(self, message, call, *args, **inputs):
        with self.assertRaises(FMICallException) as caught:
            call(*args, **inputs)
        self.assertEqual(caught.exception.status, fmi2.fmi2Error)
        self.assertIn(message, MESSAGES.pop())

    def test_validates(self):
        self.assertEqual(validate_fmu(PLANT) + validate_fmu(RATIO) + validate_fmu(GAIN), [])

    def test_simulates_as_run_does(self):
        with open(LOG) as log, open(RESULT) as result:
            rows, wanted = list(csv.DictReader(log)), list(csv.DictReader(result))
        signals = numpy.array([((datetime.fromisoformat(r["time"]) - datetime(2024, 1, 1)).total_seconds(), float(r["Temp"])) for r in rows],
                              dtype=[("time", float), ("Temp", float)])
        got = simulate_fmu(PLANT, start_time=signals["time"][0], stop_time=signals["time"][-1] + STEP, input=signals, start_values={"start-year": 2024})
        self.assertEqual(len(got), len(wanted) + 1)
        for row, want in zip(got[1:], wanted):
            self.assertEqual(row["Valve-overriding"], want["Valve"] != "")
            for name in "Valve", "Total", "Stamp":
                self.assertEqual(row[name], float(want[name] or 0), (name, want))
        self.assertEqual(set(got["Valve-overriding"][1:]), {True, False})

    def test_instances_and_fmus_keep_apart_on_threads(self):
        wanted, results = self.unit(self.plant).totals(range(500)), []
        plants, ratio = [self.unit(self.plant) for _ in range(3)], self.unit(self.ratio)
        jobs = [lambda u=u: results.append(u.totals(range(500)) == wanted) for u in plants]
        jobs.append(lambda: results.append(all(ratio.step(n, "ratio", x=4) == 0.25 for n in range(500))))
        threads = [threading.Thread(target=job) for job in jobs]
        for thread in threads:
            thread.start()
        for thread in threads:
            thread.join()
        self.assertEqual(results, [True] * 4)

    def test_reset(self):
        a = self.unit(self.plant)
        first = a.totals(range(9))
        a.fmu.terminate()
        a.fmu.reset()
        a.start()
        self.assertEqual(a.totals(range(9)), first)
        self.assertEqual(MESSAGES, [])

    def test_state(self):
        a, b, other = self.unit(self.plant), self.unit(self.plant), self.unit(self.ratio)
        state = a.fmu.getFMUstate()
        a.totals(range(5))
        a.fmu.fmi2GetFMUstate(a.fmu.component, byref(state))  # overwrites it
        data, wanted = a.fmu.serializeFMUstate(state), a.totals(range(5, 9))
        for unit, saved in (a, state), (b, state), (b, b.fmu.deSerializeFMUstate(data)):
            unit.fmu.setFMUstate(saved)
            self.assertEqual(unit.fmu.getRealStatus(fmi2.fmi2LastSuccessfulTime), 5 * STEP)
            self.assertEqual(unit.totals(range(5, 9)), wanted)
        self.refused("another FMU", other.fmu.deSerializeFMUstate, data)
        self.refused("not one of this FMU's", other.fmu.setFMUstate, state)
        freed = state.value
        a.fmu.freeFMUstate(state)
        self.assertIsNone(state.value)
        self.refused("has been freed", a.fmu.setFMUstate, freed)

    def test_parameters(self):
        described = {v.name: (v.variability, v.start) for v in read_model_description(GAIN).modelVariables if v.causality == "parameter"}
        self.assertEqual(described, {"start-year": ("fixed", "2017"), "Kp": ("fixed", "0.25"), "Total-parameter": ("fixed", "10")})
        for given, wanted in ({}, 12), ({"Kp": -2}, -6), ({"Kp": 3, "Total-parameter": 100}, 124):
            got = simulate_fmu(self.gain, stop_time=2 * STEP, start_values={"Temp": 4, **given})
            self.assertEqual(got["Total"][-1], wanted)

    def test_parameters_are_part_of_the_state(self):
        a, b, c = (self.unit(self.gain) for _ in range(3))
        self.refused("a parameter is fixed", a.fmu.setReal, a.ref["Kp"], [2])
        a.fmu.reset()
        a.fmu.setReal(a.ref["Temp"], [4])
        a.fmu.enterInitializationMode()
        self.refused("Kp is given NaN", a.fmu.setReal, a.ref["Kp"], [float("nan")])
        a.fmu.setReal(a.ref["Kp"], [2])
        a.fmu.exitInitializationMode()
        self.assertEqual(a.step(0, "Total"), 18)
        state = a.fmu.getFMUstate()
        data = a.fmu.serializeFMUstate(state)
        a.fmu.reset()
        a.start()
        self.assertEqual(a.step(0, "Total", Temp=4), 11)
        for unit, saved in (a, state), (b, state), (c, c.fmu.deSerializeFMUstate(data)):
            unit.fmu.setFMUstate(saved)
            self.assertEqual(unit.fmu.getReal(unit.ref["Kp"]), [2])
            self.assertEqual(unit.step(1, "Total"), 26)
        self.refused("damaged", c.fmu.deSerializeFMUstate, data.replace(b'"Kp":2', b'"Kq":2'))

    def test_errors_reach_the_logger(self):
        a = self.unit(self.ratio)
        self.refused("no Real variable has the value reference 99", a.fmu.getReal, [99])
        self.refused("no String variable", a.fmu.getString, [0])
        self.refused("not allowed after initialization", a.fmu.enterInitializationMode)
        self.refused("null pointer", a.fmu.fmi2GetReal, a.fmu.component, None, 1, None)
        self.assertEqual(a.step(0, "ratio", x=200), 0.005)
        self.assertIn("100%s%n.erl:2", MESSAGES.pop())
        self.refused("100%s%n.erl:4", a.step, 1, "ratio", x=0)
        self.refused("after a failed step", a.step, 1, "ratio", x=1)

    def test_units(self):
        description = read_model_description(PLANT)
        self.assertEqual({v.name: v.unit for v in description.modelVariables if v.unit}, {"Temp": "degC", "Area": "m2"})
        self.assertEqual({u.name: (u.baseUnit.m, u.baseUnit.K, u.baseUnit.offset) for u in description.unitDefinitions},
                         {"degC": (0, 1, 273.15), "m2": (2, 0, 0)})

    def test_a_forked_process_is_told_why_not(self):
        a = self.unit(self.gain)
        for call, error in (lambda: Unit(self.gain), "Failed to instantiate"), (lambda: a.fmu.doStep(0, STEP), "fmi2DoStep failed with status 3"):
            raised, logged = in_child("fork", refusal, call)
            self.assertIn(error, raised)
            self.assertIn('multiprocessing.get_context("spawn")', logged)
        self.assertEqual(a.step(0, "Total", Temp=4), 11)

    def test_other_processes_run_it(self):
        self.assertEqual(last_total(self.gain), 12)
        self.assertEqual(in_child("spawn", last_total, self.gain), 12)
        self.assertEqual(in_child("fork", last_total, GAIN), 12)  # which unpacks and loads a copy of its own

    def test_unloading(self):
        for _ in range(3):
            with tempfile.TemporaryDirectory() as folder:
                a = Unit(extract(PLANT, folder))
                a.totals(range(200))
                a.fmu.freeInstance()  # which closes the library
            gc.collect()
            time.sleep(0.05)  # for its threads to wake
        self.assertGreater(self.unit(self.plant).totals([0])[0], 0)


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])

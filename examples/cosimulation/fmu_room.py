"""Close the loop between thermostat.idf and a simple room, through an FMU and FMPy.

    erlrun fmu thermostat.idf --out thermostat.fmu
    python fmu_room.py thermostat.fmu
"""
import shutil
import sys

from fmpy import extract, instantiate_fmu, read_model_description

HEATER_W, LOSS_W_PER_K, CAPACITY_J_PER_K, OUTDOOR_C = 6000, 150, 3e6, 0
STEP, DAY = 300, 86400  # seconds; the step is the model's Timestep

folder = extract(sys.argv[1] if len(sys.argv) > 1 else "thermostat.fmu")
description = read_model_description(folder)
ref = {v.name: [v.valueReference] for v in description.modelVariables}

fmu = instantiate_fmu(folder, description)
fmu.setupExperiment(startTime=14 * DAY)  # 15 January
fmu.enterInitializationMode()
fmu.exitInitializationMode()

room = 16.0
for now in range(14 * DAY, 15 * DAY, STEP):
    fmu.setReal(ref["T"], [room])
    fmu.doStep(now, STEP)
    [heat], [overriding] = fmu.getReal(ref["Heat"]), fmu.getBoolean(ref["Heat-overriding"])
    if now % 3600 == 0:
        print(f"{now % DAY // 3600:02}:00  room {room:4.1f} C  heat", f"{heat:.0%}" if overriding else "released")
    room += (HEATER_W * heat - LOSS_W_PER_K * (room - OUTDOOR_C)) * STEP / CAPACITY_J_PER_K

fmu.terminate()
fmu.freeInstance()
shutil.rmtree(folder, ignore_errors=True)  # Windows keeps a loaded library's file

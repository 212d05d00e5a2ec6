"""Close the loop between thermostat.idf and a simple room, through `erlrun serve`.

    python room.py [path to erlrun]
"""
import json
import subprocess
import sys
from datetime import datetime, timedelta
from pathlib import Path

HEATER_W, LOSS_W_PER_K, CAPACITY_J_PER_K, OUTDOOR_C = 6000, 150, 3e6, 0
STEP = timedelta(minutes=5)  # the model's Timestep

erlrun = sys.argv[1] if len(sys.argv) > 1 else "erlrun"
model = Path(__file__).with_name("thermostat.idf")

with subprocess.Popen([erlrun, "serve", model], stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8") as server:

    def ask(request):
        print(json.dumps(request), file=server.stdin, flush=True)
        reply = json.loads(server.stdout.readline())
        if "error" in reply:
            sys.exit(reply["error"])
        return reply

    now, room = datetime(2024, 1, 15), 16.0
    while now.day == 15:
        heat = ask({"time": str(now), "sensors": {"T": room}})["actuators"]["Heat"]
        if now.minute == 0:
            print(f"{now:%H:%M}  room {room:4.1f} C  heat", "released" if heat is None else f"{heat:.0%}")
        watts = HEATER_W * (heat or 0) - LOSS_W_PER_K * (room - OUTDOOR_C)
        room += watts * STEP.total_seconds() / CAPACITY_J_PER_K
        now += STEP

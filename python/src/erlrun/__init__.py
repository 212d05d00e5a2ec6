"""Run, check and debug EnergyPlus EMS programs (Erl) without the building simulation.

Each function runs the erlrun command of its name. `models` is a file or a list of files, and keywords are the
command's flags: `warmup_days=2` is `--warmup-days 2`, `from_="07/01"` is `--from 07/01`, and `param={"Kp": 0.2}` is
`--param Kp=0.2`.
"""

from ._check import Edit, Finding, check
from ._commands import cosim, record, run, sweep
from ._controller import Controller, State
from ._errors import ErlrunWarning, Error, InputError, RunError
from ._program import executable

__all__ = [
    "Controller",
    "Edit",
    "ErlrunWarning",
    "Error",
    "Finding",
    "InputError",
    "RunError",
    "State",
    "check",
    "cosim",
    "executable",
    "record",
    "run",
    "sweep",
]

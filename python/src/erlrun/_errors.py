"""The program's errors and warnings, as Python's."""

import inspect
import re
import warnings
from pathlib import Path


class Error(Exception):
    """erlrun did not finish. The text is its own message."""


class RunError(Error):
    """A program, or EnergyPlus, failed while it ran. The command exits with 1."""


class InputError(Error):
    """A model, a recording, a keyword or a request was refused. The command exits with 2."""


class ErlrunWarning(UserWarning):
    """erlrun went on, but the result may not be what was meant."""


def error_of(exit_code: int, log: str) -> Error:
    """Gives the exception for a process that ended with this code and standard error."""
    parts = re.split(r"^error: ", log, flags=re.MULTILINE)
    message = "".join(parts[1:]).strip()
    if message and exit_code == 1:
        return RunError(message)
    if message and exit_code == 2:
        return InputError(message)
    return Error(f"erlrun stopped with exit code {exit_code}\n{log}".strip())


def warn_of(log: str) -> None:
    """Passes on each warning in the program's standard error, with the indented lines under it."""
    for message in re.findall(r"^warning: (.*(?:\n[ \t].*)*)", log, flags=re.MULTILINE):
        warn(message)


def warn(message: str) -> None:
    """Warns at the line that called this package."""
    level = 1
    frame = inspect.currentframe()
    while frame and Path(frame.f_code.co_filename).parent == Path(__file__).parent:
        level += 1
        frame = frame.f_back
    warnings.warn(message, ErlrunWarning, stacklevel=level)

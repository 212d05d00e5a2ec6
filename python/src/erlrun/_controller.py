"""Steps a model's programs over `erlrun serve`."""

import contextlib
import json
import subprocess
import tempfile
import weakref
from collections.abc import Mapping
from datetime import datetime, timedelta
from pathlib import Path
from typing import NewType, SupportsFloat, TypedDict

from ._errors import Error, InputError, RunError, error_of, warn, warn_of
from ._program import Flag, Models, command_line

State = NewType("State", str)


class Port(TypedDict):
    name: str


class Description(TypedDict):
    timestep_seconds: float
    sensors: list[Port]
    actuators: list[Port]


class Reply(TypedDict, total=False):
    id: int
    error: str
    code: str
    warnings: list[str]
    actuators: dict[str, float | str | None]
    variables: dict[str, float | str | None]
    model: Description
    state: object


class Controller:
    """A model's programs, run one timestep at a time for a building that you simulate.

    Use it in a `with` statement, or close it, and from one thread at a time.
    """

    timestep: timedelta
    sensors: list[str]
    actuators: list[str]

    def __init__(self, models: Models, **flags: Flag) -> None:
        line = command_line("serve", models, flags)
        with contextlib.ExitStack() as stack:
            # The log is a file, since a pipe that no one is reading would fill and stop the server.
            log = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="erlrun-")), "log")
            with log.open("wb") as sink:
                self._log = stack.enter_context(log.open("rb"))
                self._server = subprocess.Popen(line, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=sink)
            stack.callback(stop, self._server)
            self._asked = 0
            model = self._ask({"command": "describe"})["model"]
            self._release = weakref.finalize(self, stack.pop_all().close)
        self.timestep = timedelta(seconds=model["timestep_seconds"])
        self.sensors = [port["name"] for port in model["sensors"]]
        self.actuators = [port["name"] for port in model["actuators"]]

    def step(
        self,
        sensors: Mapping[str, SupportsFloat] | None = None,
        time: datetime | str | None = None,
        point: str | None = None,
    ) -> dict[str, float | None]:
        """Runs the timestep that starts at `time`, or else the next; or only one calling point of it.

        It gives each actuator, with None for Null, and the variables of `vars`. A sensor keeps its value until it
        is given again. A step that raises changes nothing.
        """
        if isinstance(time, datetime):  # the server takes standard time
            time = f"{time.replace(tzinfo=None) - (time.dst() or timedelta()):%Y-%m-%d %H:%M:%S}"
        reply = self._ask({"sensors": {} if sensors is None else dict(sensors), "time": time, "point": point})
        values = reply["actuators"] | reply.get("variables", {})
        return {name: None if value is None else float(value) for name, value in values.items()}

    def save(self) -> State:
        """Gives the variables and the clock, as text that this or a later controller can restore."""
        return State(json.dumps(self._ask({"command": "save"})["state"]))

    def restore(self, state: State) -> None:
        """Goes back to a saved state."""
        self._ask({"command": "restore", "state": json.loads(state)})

    def reset(self) -> None:
        """Goes back to the start."""
        self._ask({"command": "reset"})

    def close(self) -> None:
        """Ends the server, and raises if it could not finish its traces."""
        try:
            if self._server.returncode is None:
                error = error_of(stop(self._server), self._read_log())
                # A server that was only stopped, as by Ctrl-C, has lost nothing: it writes its traces at each step.
                if isinstance(error, InputError | RunError):
                    raise error
        finally:
            self._release()

    def __enter__(self) -> "Controller":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _ask(self, request: Mapping[str, object]) -> Reply:
        if self._server.returncode is not None:
            raise Error("the controller is closed")
        assert self._server.stdin
        assert self._server.stdout
        self._asked += 1
        text = json.dumps({**request, "id": self._asked}, default=float)
        with contextlib.suppress(OSError):  # a server that has gone says why in its log
            self._server.stdin.write(text.encode() + b"\n")
            self._server.stdin.flush()
        for line in self._server.stdout:
            reply: Reply = json.loads(line)
            if reply.get("id", self._asked) == self._asked:  # else Ctrl-C left it unread
                break
        else:
            raise error_of(stop(self._server), self._read_log())
        self._read_log()
        for message in reply.get("warnings", []):
            warn(message)
        if "error" in reply:
            raise (InputError if reply["code"] in ("request", "output") else RunError)(reply["error"])
        return reply

    def _read_log(self) -> str:
        """Gives what is new in the log, and passes on its warnings."""
        log = self._log.read().decode("utf-8", "replace")
        warn_of(log)
        return log


def stop(server: "subprocess.Popen[bytes]") -> int:
    if server.returncode is None:
        # Closing its input is not enough where a forked process holds that pipe too.
        try:
            server.communicate(timeout=5)
        except subprocess.TimeoutExpired:
            server.kill()
            server.communicate()
    return server.wait()

"""The installed command, and the package where there is no pandas."""

import os
import signal
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest
from conftest import write

COMMANDS = [[str(Path(sysconfig.get_path("scripts"), "erlrun"))], [sys.executable, "-m", "erlrun"]]
either_command = pytest.mark.parametrize("command", COMMANDS, ids=["erlrun", "python -m erlrun"])


@either_command
@pytest.mark.parametrize(("line", "exit_code"), [("SET y = 1", 0), ("SET y = 1 / 0", 1), ("SET y = (", 2)])
def test_exit_codes(command: list[str], line: str, exit_code: int) -> None:
    done = subprocess.run([*command, "run", write("m.erl", line), "--steps=1"], capture_output=True, check=False)
    assert done.returncode == exit_code


@either_command
def test_standard_input_reaches_the_language_server(command: list[str]) -> None:
    request = b'{"jsonrpc": "2.0", "id": 1, "method": "initialize", "params": {"capabilities": {}}}'
    with subprocess.Popen([*command, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0) as server:
        assert server.stdin
        assert server.stdout
        server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(request), request))
        assert server.stdout.readline().startswith(b"Content-Length: ")
        assert b"hoverProvider" in server.communicate()[0]


@either_command
@pytest.mark.skipif(os.name != "posix", reason="sends a POSIX signal")
def test_ctrl_c(command: list[str]) -> None:
    line = [*command, "run", write("m.erl", "SET y = Hour"), "--steps=10000000", "--timestep=1m"]
    with subprocess.Popen(line, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert process.stdout
        assert process.stdout.readline() == b"time,y\n"
        process.send_signal(signal.SIGINT)
        assert b"stopped early" in process.communicate()[1]
    assert process.returncode == 130


def test_only_dataframes_need_pandas() -> None:
    script = write(
        "script.py",
        "import sys",
        "sys.modules['pandas'] = sys.modules['numpy'] = None",
        "import erlrun",
        "model = 'examples/cosimulation/thermostat.idf'",
        "print(erlrun.check(model)[0].code, erlrun.Controller(model).step({'T': 18}, '2024-01-15 08:00'))",
        "erlrun.run(model)",
    )
    done = subprocess.run([sys.executable, script], capture_output=True, text=True, check=False)
    assert done.stdout == "stale-sensor {'Heat': 0.5}\n"
    assert done.stderr.endswith("pip install pandas\n")

"""`python -m erlrun` is the erlrun command, for where pip's folder of programs is not on PATH."""

import os
import signal
import subprocess
import sys

from ._program import executable

if __name__ == "__main__":
    line = [str(executable()), *sys.argv[1:]]
    if os.name == "posix":
        os.execv(line[0], line)
    # Windows has no exec. Ctrl-C reaches the program too, and it decides when to stop.
    signal.signal(signal.SIGINT, lambda *_: None)
    sys.exit(subprocess.call(line))

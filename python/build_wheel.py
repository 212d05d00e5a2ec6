"""Makes the wheel for one platform from files that are already built, and prints its path. It needs only pip."""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

# Go 1.26 needs macOS 12. The FMU libraries do not count, because erlrun only copies them.
TAGS = {
    "linux/amd64": "manylinux_2_17_x86_64",
    "linux/arm64": "manylinux_2_17_aarch64",
    "darwin/amd64": "macosx_12_0_x86_64",
    "darwin/arm64": "macosx_12_0_arm64",
    "windows/amd64": "win_amd64",
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--version", required=True, help="such as 1.2.3 or v1.2.3")
    parser.add_argument("--platform", required=True, choices=TAGS)
    parser.add_argument("--out", required=True, type=Path, help="the folder for the wheel")
    parser.add_argument("folder", type=Path, help="has erlrun, THIRD-PARTY-LICENCES.txt and any FMU libraries")
    given = parser.parse_args()

    settings = {
        "ERLRUN_VERSION": given.version,
        "ERLRUN_PLATFORM": TAGS[given.platform],
        "ERLRUN_BUILT": str(given.folder.resolve()),
    }
    pip = [sys.executable, "-m", "pip", "wheel", "--quiet", "--disable-pip-version-check", "--no-deps"]
    with tempfile.TemporaryDirectory() as scratch:
        project = Path(__file__).resolve().parent
        done = subprocess.run([*pip, "--wheel-dir", scratch, str(project)], env=os.environ | settings, check=False)
        if done.returncode != 0:
            sys.exit(f"cannot make the wheel of version {given.version} from {given.folder}")
        (wheel,) = Path(scratch).glob("*.whl")
        given.out.mkdir(parents=True, exist_ok=True)
        print(shutil.move(wheel, given.out / wheel.name))


if __name__ == "__main__":
    main()

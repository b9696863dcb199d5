"""Sets up .venv and runs the tests, with nothing but Python. Arguments go to pytest.

EXTRA=dev in the environment installs all that the skipped tests and the other checks need.
"""

import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PYTHON = ROOT / ".venv" / ("Scripts" if os.name == "nt" else "bin") / "python"

if __name__ == "__main__":
    if not (ROOT / ".venv").is_dir():
        venv.create(ROOT / ".venv", with_pip=True, symlinks=os.name != "nt")
    for step in (
        ["pip", "install", "--quiet", "-e", f".[{os.environ.get('EXTRA', 'test')}]"],
        ["pytest", "-q", "-n", "auto", "--dist", "loadfile", *sys.argv[1:]],
    ):
        if status := subprocess.call([PYTHON, "-m", *step], cwd=ROOT):
            sys.exit(status)

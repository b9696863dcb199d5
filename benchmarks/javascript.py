"""The JavaScript package beside rf-touchstone: python benchmarks/javascript.py ITS_MODULE_FILE"""

import subprocess
import sys
import tempfile
from pathlib import Path

import files
from measuring import megabytes, row, table

OURS = Path(__file__).parent.parent / "grammar" / "javascript" / "index.js"
SCRIPT = """
import {{ readFileSync }} from "node:fs";
const reader = await import("{module}");
const text = readFileSync(process.argv[1], "latin1");
const start = performance.now();
{call};
console.log(performance.now() - start);
"""


def milliseconds(module, call, path):
    """The best first read of a fresh process."""
    script = SCRIPT.format(module=Path(module).resolve().as_uri(), call=call)
    command = ["node", "--input-type=module", "--eval", script, path]
    return min(float(subprocess.check_output(command)) for _ in range(5))


if __name__ == "__main__":
    table("File", "Size", "touchstone-reader", "rf-touchstone", "Times as fast")
    with tempfile.TemporaryDirectory() as folder:
        for ports, points in ((2, 201), (4, 10_000), (16, 1000)):
            path = files.dense(Path(folder, f"a.s{ports}p"), ports, points)
            ours = milliseconds(OURS, "reader.read(text, process.argv[1])", path)
            theirs = milliseconds(sys.argv[1], f"reader.Touchstone.fromText(text, {ports})", path)
            times = f"{ours:.0f} ms", f"{theirs:.0f} ms", f"{theirs / ours:.1f}"
            row(f"{ports} ports, {points:,} points", megabytes(path), *times)

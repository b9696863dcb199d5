"""Builds the page that checks files in a browser: python -m tools.build_page FOLDER

It needs pip and npm. Any plain web server can serve the folder, from any path.
"""

import json
import shutil
import subprocess
import sys
import tarfile
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).parent.parent
CACHE = ROOT / ".page-cache"

PYODIDE = "314.0.8"
WHEELS = ("numpy==2.6.0rc1", "lark==1.3.1", "threadpoolctl==3.8.0")
PLATFORM = ("--platform", "pyemscripten_2026_0_wasm32", "--python-version", "3.14")

_RUNTIME = (
    "pyodide.mjs",
    "pyodide.asm.mjs",
    "pyodide.asm.wasm",
    "python_stdlib.zip",
    "pyodide-lock.json",
)
_EXAMPLES = (
    "examples/board.s4p",
    "spec_examples/invalid/bad-number.s1p",
    "spec_examples/deviant/resistance-spacing.s1p",
    "spec_examples/tables/table-titles.csv",
)
_NOT_FOR_THE_PAGE = ("cli", "conformance", "strategies")


def downloads() -> Path:
    """A folder with the pinned files. They are fetched once."""
    folder = CACHE / "_".join([PYODIDE, *WHEELS]).replace("==", "-")
    if folder.is_dir():
        return folder
    if not (npm := shutil.which("npm")):
        sys.exit("error: the page needs npm, which comes with Node.js")
    CACHE.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory(dir=CACHE) as scratch:
        (fresh := Path(scratch, "new")).mkdir()
        pip = [
            sys.executable,
            "-m",
            "pip",
            "download",
            "--quiet",
            "--no-deps",
            "--only-binary",
            ":all:",
        ]
        for command in (
            [*pip, *PLATFORM, *WHEELS],
            [npm, "pack", "--silent", f"pyodide@{PYODIDE}"],
        ):
            done = subprocess.run(command, cwd=fresh, capture_output=True, text=True)
            if done.returncode:
                sys.exit(f"error: a download failed\n{done.stderr}")
        if not folder.is_dir():  # Another build may have been quicker.
            fresh.rename(folder)
    return folder


def _copy_runtime(archive: Path, folder: Path) -> None:
    """Many servers do not know that .mjs is JavaScript."""
    with tarfile.open(archive) as package:
        for name in _RUNTIME:
            content = package.extractfile(f"package/{name}").read()
            if name == "pyodide.mjs":
                content = content.replace(b"pyodide.asm.mjs", b"pyodide.asm.js")
            (folder / name.replace(".mjs", ".js")).write_bytes(content)


def _zip_package(path: Path) -> None:
    package, grammar = ROOT / "touchstone_lark", ROOT / "grammar"
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.write(ROOT / "page" / "bridge.py", "bridge.py")
        for file in sorted(package.rglob("*.py")):
            if file.relative_to(package).parts[0] not in _NOT_FOR_THE_PAGE:
                archive.write(file, file.relative_to(ROOT))
        for file in sorted([*grammar.glob("*.lark"), *grammar.glob("tables/*.json")]):
            archive.write(file, package.name / file.relative_to(ROOT))


def build(folder: Path) -> None:
    fetched = downloads()
    for part in ("python", "examples"):
        (folder / part).mkdir(parents=True, exist_ok=True)
    for file in (ROOT / "page").iterdir():
        if file.suffix in (".html", ".css", ".js") and file.name != "eslint.config.js":
            shutil.copy(file, folder)
    for example in _EXAMPLES:
        shutil.copy(ROOT / example, folder / "examples")
    python = folder / "python"
    _copy_runtime(next(fetched.glob("pyodide-*.tgz")), python)
    _zip_package(python / "package.zip")
    wheels = [Path(shutil.copy(wheel, python)) for wheel in sorted(fetched.glob("*.whl"))]
    large = [*wheels, *python.glob("*.zip"), *python.glob("*.wasm")]
    contents = {
        "wheels": [wheel.name for wheel in wheels],
        "bytes": sum(file.stat().st_size for file in large),
    }
    (python / "contents.json").write_text(json.dumps(contents))


if __name__ == "__main__":
    if len(sys.argv) != 2 or sys.argv[1].startswith("-"):
        sys.exit(__doc__)
    build(target := Path(sys.argv[1]))
    size = sum(file.stat().st_size for file in target.rglob("*") if file.is_file())
    print(
        f"{size / 1e6:.1f} MB in {target}; try it with: python -m http.server --directory {target}"
    )

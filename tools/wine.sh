#!/usr/bin/env bash
# The tests on Windows Python under Wine: bash tools/wine.sh FOLDER [pytest's arguments]
# FOLDER keeps the Windows Python between runs. Needs micromamba, the dev environment, and
# Debian's wine, wine64 and g++-mingw-w64-x86-64-posix.
set -euo pipefail
checkout="$(cd "$(dirname "$0")/.." && pwd)"
mkdir -p "$1" && cd "$1" && shift
python="$PWD/python"
# With Wine's own C runtime, numpy aborts.
export WINEPREFIX="$PWD/prefix" WINEDEBUG=-all MPLBACKEND=agg
export WINEDLLOVERRIDES="mscoree,mshtml=;winedbg.exe=d;ucrtbase=n,b"

if [ ! -e ready ]; then
    CONDA_OVERRIDE_WIN=10 micromamba create --quiet --yes --prefix "$python" --platform win-64 \
        --channel conda-forge python=3.12
    pip install --quiet --no-compile --target "$python/Lib/site-packages" --platform win_amd64 \
        --python-version 3.12 --only-binary :all: click lark numpy rich colorama tzdata hypothesis \
        matplotlib scikit-rf fastnumbers abnf 'dask[distributed]' jsonschema pandas polars \
        hatchling setuptools pytest pytest-xdist railroad-diagrams
    rm "$python/DLLs/_wmi.pyd" # It calls a function that Wine 8 lacks.
    # Wheels made with Rust need this library, which Wine 8 lacks too.
    x86_64-w64-mingw32-gcc-posix -shared -o "$python/bcryptprimitives.dll" -x c - <<'C'
unsigned char SystemFunction036(void*, unsigned long);
int ProcessPrng(void* bytes, unsigned long long size) { return SystemFunction036(bytes, size); }
C
    wine winecfg -v win10
    touch ready
fi

rm -rf project && mkdir project
(cd "$checkout" && git ls-files -z | xargs -0 cp --parents -t "$OLDPWD/project")
x86_64-w64-mingw32-g++-posix -std=c++17 -O2 -Wall -Wextra -Werror -ffp-contract=off -shared -static \
    -isystem "$python/include" \
    project/touchstone_lark/scanner/compiled.cpp "$python/python3.dll" \
    -o project/touchstone_lark/scanner/compiled.pyd
winepath -w "$PWD/project" > "$python/Lib/site-packages/project.pth"
# Wine 8 lacks CopyFile2, and shutil can do without it.
echo "import _winapi; del _winapi.CopyFile2" > "$python/Lib/site-packages/wine.pth"
cd project
# Python under Wine needs pipes for all three streams.
: | REQUIRE_SCANNER=compiled wine "$python/python.exe" -m pytest -q "$@" 2>&1 | cat

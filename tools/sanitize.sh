#!/usr/bin/env bash
# The scanner under AddressSanitizer and UBSan: its tests, then SECONDS of fuzzing (default 20).
# Needs Linux, g++, clang with libFuzzer, and the dev environment.
set -euo pipefail
cd "$(dirname "$0")/.."
scratch="$(mktemp -d)"
trap 'rm -rf "$scratch"' EXIT
flags=(-std=c++17 -O1 -g -Wall -Wextra -Werror -fno-sanitize-recover=all)
headers="$(python -c 'import sysconfig; print(sysconfig.get_paths()["include"])')"
runtime="$(g++ -print-file-name=libasan.so) $(g++ -print-file-name=libstdc++.so)"

cp -r touchstone_lark tests grammar spec_examples pyproject.toml "$scratch"
# The second build is that of platforms with no AVX2, and whose from_chars lacks doubles.
for variant in -UTOUCHSTONE_PORTABLE -DTOUCHSTONE_PORTABLE; do
    g++ "${flags[@]}" "$variant" -fsanitize=address,undefined -shared -fPIC -isystem "$headers" \
        touchstone_lark/scanner/compiled.cpp -o "$scratch/touchstone_lark/scanner/compiled.abi3.so"
    (cd "$scratch" && LD_PRELOAD="$runtime" ASAN_OPTIONS=detect_leaks=0 PYTHONMALLOC=malloc \
        REQUIRE_SCANNER=compiled EXAMPLES=40 python -m pytest -q -n 2 tests/scanner/test_scanner.py)
done

clang++ "${flags[@]}" -fsanitize=fuzzer,address,undefined tools/fuzz_scanner.cpp -o "$scratch/fuzz"
mkdir "$scratch/corpus"
printf '0+1.5e-3 -.25 nan 1D3 0.12345678901234567890123 ! a\r\n1e400\n' > "$scratch/corpus/seed"
"$scratch/fuzz" "$scratch/corpus" -max_len=2000 -max_total_time="${1:-20}" 2> "$scratch/log" \
    || { tail -n 60 "$scratch/log"; exit 1; }
tail -n 2 "$scratch/log"

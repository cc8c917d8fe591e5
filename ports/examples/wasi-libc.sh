#!/usr/bin/env bash
# Links Debian's wasi-libc into a module at the path given, exporting each function of libcdiff that it has.
# It needs the packages clang, lld, wasi-libc and libclang-rt-dev-wasm32.
set -euo pipefail
out=${1:?usage: wasi-libc.sh OUT.wasm}
root=$(dirname "$0")/../..

exports=()
for name in $(node "$root/dist/harness/cli/main.js" list | awk '/^  / { print $1 }') malloc free errno fmemopen fclose setlocale; do
  exports+=("-Wl,--undefined=$name" "-Wl,--export-if-defined=$name")
done
clang --target=wasm32-wasi --sysroot=/usr -mexec-model=reactor -x c /dev/null "${exports[@]}" -o "$out"

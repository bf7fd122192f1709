#!/bin/bash
# Builds the whole device program without Windows, and checks it against the limits of the .pe format and the partition.
# See docs/device-build.md.
set -euo pipefail

fail() { echo "build-device: $*" >&2; exit 1; }

[ $# -eq 2 ] || fail "usage: tests/build-device.sh LIBRARY_FOLDER METADATA_PROCESSOR"
[ -d "$1" ] || fail "$1 is not a folder. Give the one with the nanoFramework libraries' .dll and .pe files."
processor=$(command -v "$2") || fail "$2 is not a program. Give the path of nanoFramework's metadata processor."
libraries=$(cd "$1" && pwd)
root=$(cd "$(dirname "$0")/.." && pwd)
core=$root/firmware/bin/device
out=$root/out/device

code_limit=65535
# Higher offsets name the runtime's built-in strings. The processor does not check this, nor the signatures.
string_limit=64675
signature_limit=65535
partition_bytes=$((1792 * 1024))

closure=(mscorlib $(sed -n 's/.*<Reference Include="\([^"]*\)".*/\1/p' "$root/firmware/Device/Libraries.props"))
for name in "${closure[@]}"; do
  for file in "$libraries/$name".{dll,pe}; do
    [ -f "$file" ] || fail "$file is missing. The folder needs every library of firmware/Device/packages.config."
  done
done

log=$(dotnet build "$root/firmware/Alidade.Core.csproj" --nologo --verbosity quiet) || fail "the core does not build:"$'\n'"$log"
compiler=$(dotnet msbuild "$root/firmware/Alidade.Core.csproj" -getProperty:RoslynTargetsPath)/bincore/csc.dll
rm -rf "$out"
mkdir -p "$out"

references=()
hints=()
image=()

# add_to_image NAME DLL PE: later assemblies may also refer to it.
add_to_image() {
  references+=("-reference:$2")
  hints+=(-loadhints "$1" "$2")
  image+=("$3")
}

# compile FOLDER TARGET FILE, with the options of the .nfproj projects.
compile() {
  local sources=()
  while IFS= read -r file; do sources+=("$file"); done < <(find "$root/$1" -name obj -prune -o -name '*.cs' -print | sort)
  dotnet "$compiler" -nologo -noconfig -nostdlib -langversion:9.0 -nullable:enable -optimize -deterministic -warnaserror \
    -runtimemetadataversion:v4.0.30319 "-target:$2" "-out:$3" "${references[@]}" "${sources[@]}"
}

# table_bytes PE INDEX: the header lists where each table starts, from byte 40, and each one's padding, from byte 108.
table_bytes() {
  local start next padding
  read -r start next < <(od -An -tu4 -j $((40 + 4 * $2)) -N8 "$1")
  read -r padding < <(od -An -tu1 -j $((108 + $2)) -N1 "$1")
  echo $((next - start - padding))
}

# process NAME FILE: makes the .pe, prints its row and checks its tables.
process() {
  local pe=$out/$1.pe errors code strings signatures
  # The processor reports some failures only on standard error, and still exits with 0.
  if ! errors=$("$processor" "${hints[@]}" -parse "$2" -compile "$pe" false 2>&1 >/dev/null) ||
    [ -n "$errors" ] || [ ! -s "$pe" ]; then
    fail "the metadata processor refused $1. If a table overflowed, split its folder."$'\n'"$errors"
  fi
  strings=$(table_bytes "$pe" 11)
  signatures=$(table_bytes "$pe" 12)
  code=$(table_bytes "$pe" 13)
  printf '%-24s %8d %7d %3d%% %7d %3d%% %7d %3d%%\n' "$1" "$(wc -c <"$pe")" "$code" $((100 * code / code_limit)) \
    "$strings" $((100 * strings / string_limit)) "$signatures" $((100 * signatures / signature_limit))
  ((code <= code_limit && strings <= string_limit && signatures <= signature_limit)) ||
    fail "$1 is over a limit and would misbehave on the device. Split its folder."
  add_to_image "$1" "$2" "$pe"
}

for name in "${closure[@]}"; do add_to_image "$name" "$libraries/$name.dll" "$libraries/$name.pe"; done
library_bytes=$(cat "${image[@]}" | wc -c)

printf '%-24s %8s %12s %12s %12s\n' Assembly Bytes Code Strings Signatures
for name in $(tr -d '\r' <"$core/order.txt"); do
  # A folder with no sources gives no assembly.
  if [ -f "$core/$name.dll" ]; then process "$name" "$core/$name.dll"; fi
done
compile hal/Esp32 library "$out/Alidade.Hal.Esp32.dll"
process Alidade.Hal.Esp32 "$out/Alidade.Hal.Esp32.dll"
compile firmware/Device exe "$out/Alidade.Device.exe"
process Alidade.Device "$out/Alidade.Device.exe"

# An image is its .pe files end to end, each padded to a multiple of four bytes.
for pe in "${image[@]}"; do
  cat "$pe"
  dd if=/dev/zero bs=1 count=$((-$(wc -c <"$pe") & 3)) 2>/dev/null
done >"$out/Alidade.Device.bin"
image_bytes=$(wc -c <"$out/Alidade.Device.bin")
printf '%-24s %8d\n' "${#closure[@]} libraries" "$library_bytes"
printf '%-24s %8d  %d%% of the 1,792 KiB partition\n' Image "$image_bytes" $((100 * image_bytes / partition_bytes))
((image_bytes <= partition_bytes)) || fail "the image does not fit the deployment partition."
echo "Wrote $out/Alidade.Device.bin"

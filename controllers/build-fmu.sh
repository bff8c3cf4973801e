#!/bin/sh
# Builds an FMU for Linux from a C file that includes sluice_fmu.h: sh build-fmu.sh MODEL.fmu.c 2|3 OUT.fmu
set -eu
[ $# = 3 ] || { echo "usage: sh build-fmu.sh MODEL.fmu.c 2|3 OUT.fmu" >&2; exit 2; }
root=$(dirname "$0")/..
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
if [ "$2" = 2 ]; then platform=linux64; else platform=$(uname -m)-linux; fi
mkdir -p "$folder/fmu/binaries/$platform"
compile() {
  "${CC:-cc}" -O2 -ffp-contract=off -I"$root/include" -I"$root/src/main/resources/dev/sluice/include" "$@" -lm
}
compile -DFMI_VERSION="$2" -DFMU_DESCRIBE -o "$folder/describe" "$1"
compile -DFMI_VERSION="$2" -shared -fPIC -o "$folder/fmu/binaries/$platform/model.so" "$1"
"$folder/describe" >"$folder/fmu/modelDescription.xml"
jar -cMf "$3" -C "$folder/fmu" .

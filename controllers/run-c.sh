#!/bin/sh
# Compiles one C file into a temporary folder and runs it: sh run-c.sh FILE.c
set -e
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
gcc -std=c11 -O2 -Wall -o "$folder/controller" "$1" -lm
"$folder/controller"

#!/usr/bin/env bash
# Runs each named case in SHARED/cases/clutter with 16 seeds, and compares the exports with the NumPy model in SHARED/check.
set -euo pipefail
shared=$1
shift
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
for name in "$@"; do
  file=$shared/cases/clutter/$name.json
  node bin/radar-studio.cjs sweep "$file" --trials 16 --out "$work/$name" --db "$work/studio.db" >"$work/log" 2>&1 || { cat "$work/log"; exit 1; }
  printf '%s: ' "$name"
  "${PYTHON:-python3}" -B "$shared/check/clutter.py" "$file" "$work/$name"/case-*
done

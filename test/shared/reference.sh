#!/usr/bin/env bash
# Runs each scenario in SHARED/scenarios and the cases that the engine covers, and compares its export with the NumPy model in SHARED/check.
set -euo pipefail
shared=$1
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
for file in "$shared"/scenarios/*.json "$shared"/cases/schedule/{stagger,abutting}.json "$shared"/cases/earth/*.json; do
  name=$(basename "$file" .json)
  node bin/radar-studio.cjs run "$file" --out "$work/$name" --db "$work/studio.db" >"$work/log" 2>&1 || { cat "$work/log"; exit 1; }
  printf '%s: ' "$name"
  "${PYTHON:-python3}" "$shared/check/reference.py" "$file" "$work/$name"
done

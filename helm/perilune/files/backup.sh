#!/bin/bash
# Dumps the four services' schemas, as of one instant, to a new file in FOLDER, and keeps the newest KEEP of them.
set -euo pipefail
cd "$FOLDER"
name=perilune-$(date -u +%Y%m%dT%H%M%SZ).dump
trap 'rm -f "$name.part"' EXIT
pg_dump --format=custom --schema='timescale|ephemeris|observables|estimator' --file="$name.part"
sync "$name.part"
mv "$name.part" "$name"
printf '%s\n' perilune-*.dump | head --lines=-"$KEEP" | xargs --no-run-if-empty rm
echo "Wrote $name."

#!/bin/sh
# Measures the whole `perilune fit` command on the APOLLO ranges, on two cores, against its budget of
# 60 s and 1 GB. Argument: the data folder. It needs GNU time (Debian: time) and taskset.
set -eu

data=${1:?the APOLLO ranges are needed; give DATA=DIR}
out=$(mktemp -d)
trap 'rm -rf "$out"' EXIT

for run in 1 2 3; do
    taskset -c 0,1 /usr/bin/time -o "$out/time" -f '%e %U %M' \
        build/perilune/bin/perilune fit examples/apollo.yaml --data "$data" --out "$out/fit" >"$out/log" 2>&1 ||
        { cat "$out/log" >&2; exit 1; }
    awk -v run=$run '{
        printf "run %d: %.1f s (%.2f of 60 s), %.2f cores busy, peak %.0f MB (%.2f of 1 GB)\n",
            run, $1, $1 / 60, $2 / $1, $3 * 1.024e-3, $3 * 1.024e-6
    }' "$out/time"
done

#!/bin/sh
# Measures a whole `perilune fit` command on two cores, against its budget. It needs GNU time (Debian: time)
# and taskset. Arguments: the number of runs, the budget in seconds and in GB, and those of the command.
set -eu

runs=$1 seconds=$2 gigabytes=$3
shift 3
out=$(mktemp -d)
trap 'rm -rf "$out"' EXIT

for _ in $(seq "$runs"); do
    taskset -c 0,1 /usr/bin/time -o "$out/time" -f '%e %U %M' \
        build/perilune/bin/perilune fit "$@" --out "$out/fit" >"$out/log" 2>&1 ||
        { cat "$out/log" >&2; exit 1; }
    awk -v job="$1" -v s="$seconds" -v gb="$gigabytes" '{
        printf "%s: %.1f s (%.2f of %d s), %.2f cores busy, peak %.0f MB (%.2f of %d GB)\n",
            job, $1, $1 / s, s, $2 / $1, $3 * 1.024e-3, $3 * 1.024e-6 / gb, gb
    }' "$out/time"
done

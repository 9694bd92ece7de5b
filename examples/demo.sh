#!/bin/sh
# What `make demo` runs. Arguments: the data folder, or nothing, and the make command.
set -eu

data=$1
perilune=build/perilune/bin/perilune

if [ -n "$data" ] && [ ! -d "$data" ]; then
    echo "DATA=$data: there is no such folder." >&2
    exit 2
fi

if [ -n "$data" ]; then
    echo "Fitting the Moon to the real laser ranges in $data."
    "$2" --no-print-directory --silent build
    exec $perilune fit examples/apollo.yaml --data "$data" --out build/demo
fi

cat <<'TEXT'
No data folder was found, so this demo fits SIMULATED laser ranges.
To fit real ones, download these and run `make demo` again (docs/jobs.md lists the six files):
  data/llr/apollo/   the normal points, from https://tmurphy.physics.ucsd.edu/apollo/
  data/eop/          https://hpiers.obspm.fr/iers/eop/eopc04/eopc04.1962-now

TEXT
"$2" --no-print-directory --silent build
exec $perilune fit examples/simulated.yaml --out build/demo

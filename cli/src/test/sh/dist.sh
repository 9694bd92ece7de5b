#!/bin/sh
# Unpacks the archive outside the checkout, and fits the APOLLO ranges with it. The path holds no Java.
set -eu

data=$(readlink -f "${1:?the data folder is missing}")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir "$work/my tools" "$work/path"
tar -xzf build/dist/perilune-*.tar.gz -C "$work/my tools"
for tool in dirname readlink; do
    ln -s "$(command -v $tool)" "$work/path"
done
ln -s "$work/my tools/perilune/bin/perilune" "$work/path"
cd "$work"

# With AOTMode=on, Java fails if the cache no longer fits where it has been unpacked.
env -i PATH="$work/path" PERILUNE_JAVA_OPTS=-XX:AOTMode=on perilune fit "my tools/perilune/examples/apollo.yaml" --data "$data" --out fit >summary
grep -q '^Converged in' summary
grep -Eq '^APOLLO +laser_range +38[0-9]{2} of 3846 +[^ ]+ +0\.019' summary
test -s fit/report.html
bash -c 'source "my tools/perilune/completion/perilune.bash"; COMP_WORDS=(perilune pred) COMP_CWORD=1 COMP_LINE="perilune pred"
    _complete_perilune; test "${COMPREPLY[*]}" = predict'
for job in "my tools"/perilune/examples/*.yaml; do
    /usr/bin/python3 "$OLDPWD/cli/src/test/python/check_job.py" "my tools/perilune/examples/job.schema.json" "$job"
done
echo "The archive fits the APOLLO ranges with its own Java."

#!/bin/sh
# Runs each perilune command that the docs show in a block of sh, in the order of the pages.
# Those that serve or download are in blocks of console, and have tests of their own.
set -eu

project=$PWD
data=$(readlink -f "${1:?the data folder is missing}")
rm -rf build/docs
mkdir -p build/docs
cd build/docs
ln -s "$data" data
ln -s "$project/examples" examples
export PATH="$project/build/perilune/bin:$PATH"

for page in ../README first-fit recipes jobs saved-equations predicting missions perilune1 reference/commands; do cat "$project/docs/$page.md"; done |
    awk '/^```/ { inside = ($0 == "```sh") } inside && (more || /^perilune /) { print; more = /\\$/ }' >commands.sh
test "$(grep -c '^perilune ' commands.sh)" -ge 25
sh -ex commands.sh >log.txt 2>&1 || { tail -n 20 log.txt; exit 1; }
echo "$(grep -c '^perilune ' commands.sh) commands of the docs ran."

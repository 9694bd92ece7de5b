#!/bin/sh
# Installs the Python package outside the checkout, from a wheel and from the git repository, and tests each. The Python
# that is named must have NumPy, pandas, SpiceyPy, pip and setuptools.
set -eu

python=${1:?the Python is missing}
PERILUNE_DATA=$(readlink -f "${2:?the data folder is missing}")
project=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export PERILUNE_DATA PATH="$project/build/perilune/bin:$PATH" PYTHONDONTWRITEBYTECODE=1 PIP_ROOT_USER_ACTION=ignore
unset PERILUNE_URL PERILUNE_API_KEY

pip() { "$python" -m pip "$@" --quiet --no-index --no-deps --no-build-isolation --disable-pip-version-check; }
mkdir "$work/source"
cp -R pyproject.toml python "$work/source"
pip wheel "$work/source" --wheel-dir "$work"
pip install "$work"/perilune-*.whl --target "$work/wheel"
pip install "git+file://$project" --target "$work/git"

cd "$work"
PYTHONPATH="$work/wheel" "$python" -m unittest discover "$project/python/tests"
PYTHONPATH="$work/git" "$python" -m unittest discover "$project/python/tests" -k installed -k readmes_python

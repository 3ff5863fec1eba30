#!/usr/bin/env bash
# Runs the core's tests with the oldest and the newest NumPy and SciPy that pip has ready-built for
# this Python. Arguments go to pytest.
source "$(dirname "$0")/environment.sh"
install_qgis
use_environment pip pip

# Prints a package's versions, from the oldest.
versions() {
    "$PYTHON" -m pip index versions --only-binary :all: "$1" 2>/dev/null |
        sed -n 's/^Available versions: //p' | tr -d ',' | tr ' ' '\n' | sort -V
}

# The system's GDAL bindings do not load under a later major release than they were built with.
major=$("$SYSTEM_PYTHON" -c 'import numpy; print(numpy.__version__[0])')
oldest="numpy==$(versions numpy | sed -n 1p) scipy==$(versions scipy | sed -n 1p)"
newest="--upgrade numpy<$((major + 1)) scipy"

cd "$ROOT"
for name in oldest newest; do
    read -ra wanted <<<"${!name}"
    use_environment "$name" "${wanted[@]}" pytest==8.4.2 pytest-xdist==3.8.0 hypothesis==6.140.3
    "$PYTHON" -c 'import numpy, scipy; print("NumPy", numpy.__version__, "SciPy", scipy.__version__)'
    "$PYTHON" -m pytest --numprocesses 2 tests/test_{searches,tracking,series,events,ensemble}.py "$@"
done

#!/usr/bin/env bash
# Runs the paper's experiments. FMMESMA_DATA is the folder of real data.
# Usage: scripts/experiments.sh [folder for the tables and plots]
source "$(dirname "$0")/environment.sh"
install_qgis
use_scratch_profile
PYTHONPATH=$QGIS_PLUGINPATH "$SYSTEM_PYTHON" -m fmmesma.benchmarks.experiments "${1:-$ROOT/results}"

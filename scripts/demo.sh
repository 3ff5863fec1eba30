#!/usr/bin/env bash
# Installs what is missing, and runs the demonstration through qgis_process in a throw-away profile.
# Usage: scripts/demo.sh [folder for the results]
source "$(dirname "$0")/environment.sh"
install_qgis
use_scratch_profile

results=$(realpath -m "${1:-$ROOT/demo}")
qgis_process plugins enable fmmesma >/dev/null 2>&1
qgis_process run fmmesma:simulate -- OUTPUT_FOLDER="$results"
qgis_process run fmmesma:unmixseries -- \
    FOLDER="$results/scenes" LIBRARY="$results/library.csv" \
    ABUNDANCES="$results/abundances.tif" CHANGE="$results/change.tif" \
    EVENTS="$results/events.tif" TABLE="$results/areas.csv" REPORT="$results/report.html"

echo
echo "The results are in $results"
echo "Open report.html in a browser, or drag events.tif and abundances.tif into QGIS."

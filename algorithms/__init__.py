"""The QGIS side: one thin Processing algorithm for each job of the core."""

"""What every folder may use: errors, messages, limits, and safe calls to GDAL and the BLAS."""

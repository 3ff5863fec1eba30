"""What is written beside the rasters: tables, styles and the layers of single dates."""

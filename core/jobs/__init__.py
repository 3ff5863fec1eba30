"""One module for each algorithm: files in, files out."""

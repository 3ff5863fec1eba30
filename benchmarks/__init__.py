"""Measurements for the docs. Run them with scripts/benchmark.sh."""

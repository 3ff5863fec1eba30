"""Unmixing on arrays. Pixels run along the last axis of every array."""

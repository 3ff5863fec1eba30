"""Change scores, thresholds, normalisation and summaries, on arrays."""

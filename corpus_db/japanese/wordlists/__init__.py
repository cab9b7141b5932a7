"""Classes of words that the analysis must know by name."""

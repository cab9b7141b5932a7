"""The reference store: counts, example sentences and dictionary, and how it is built."""

"""The dictionary, example sentences and the reading aid."""

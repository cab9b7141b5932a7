"""The archive of examples and dictionary: fetching it and reading it."""

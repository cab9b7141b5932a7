"""A small network that reads the whole sentence, and names the particle or form that is out of place."""

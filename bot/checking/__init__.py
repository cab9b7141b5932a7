"""Finds what is wrong in a text, and what would mend it."""

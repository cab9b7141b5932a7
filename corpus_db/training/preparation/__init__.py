"""Turns the source repositories into the files of the reference corpus."""

"""Tokens, pairs, inflection and readings."""

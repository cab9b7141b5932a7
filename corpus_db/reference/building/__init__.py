"""Builds the reference store and operators' styles."""

"""Detectors of what cannot exist, each with its own explanation."""

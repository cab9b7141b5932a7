"""Trains the tagger on native sentences with errors put into them. Only this package needs PyTorch."""

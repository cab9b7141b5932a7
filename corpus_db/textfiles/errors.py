"""What can go wrong with a user's file."""


class TextFileError(Exception):
    """A file cannot be read or written. The message is one line that names the file and the cause."""

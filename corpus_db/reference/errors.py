"""What can go wrong while building. Each message is written for the operator."""


class BuildError(Exception):
    """No usable reference store could be made."""


class ArchiveError(BuildError):
    """The examples and dictionary could not be had."""


class StyleError(BuildError):
    """An operator's style could not be made, read or removed."""

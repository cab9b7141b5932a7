"""Named parts of the regular expressions in the tables of grammar."""

import re
from collections.abc import Mapping

_NAME = re.compile(r"(?<!\?P)<([a-z_]+)>")


def expanded(regex: str, contexts: Mapping[str, str]) -> str:
    """With each `<name>` written out."""
    return _NAME.sub(lambda name: expanded(contexts[name[1]], contexts), regex)

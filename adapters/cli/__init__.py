"""The command line, which wires everything together."""

import io
import sys


def main() -> None:
    # Imported here because every counting worker imports this module too.
    from adapters.cli.app import app
    from adapters.cli.errors import reported

    sys.stdin = sys.stdin or io.TextIOWrapper(io.BytesIO())
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    with reported():
        app(prog_name="shikkuri")

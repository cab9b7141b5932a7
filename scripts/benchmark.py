"""Measures speed and memory side by side, and prints the table of docs/performance.md."""

import os
import subprocess
import sys
from pathlib import Path

if __name__ == "__main__":
    # The measures live with the fakes that they drive, and the tests are not an installed package.
    checkout = Path(__file__).resolve().parents[1]
    command = [sys.executable, "-m", "tests.benchmarks", *sys.argv[1:]]
    sys.exit(subprocess.call(command, env={**os.environ, "PYTHONPATH": str(checkout)}))

"""Where Shikkuri keeps its files."""

import os
from dataclasses import dataclass
from pathlib import Path

from platformdirs import user_data_path


@dataclass(frozen=True, slots=True)
class Home:
    path: Path

    @classmethod
    def locate(cls) -> "Home":
        """`SHIKKURI_HOME`, or the platform's data folder. It may not exist yet."""
        chosen = os.environ.get("SHIKKURI_HOME", "").strip()
        if chosen:
            return cls(Path(chosen).expanduser().absolute())
        return cls(user_data_path("shikkuri", appauthor=False))

    @property
    def reference(self) -> Path:
        """Counts, examples and dictionary. Rebuilt whenever it is missing, damaged or out of date."""
        return self.path / "reference.sqlite3"

    @property
    def learners(self) -> Path:
        return self.path / "learners.sqlite3"

    @property
    def styles(self) -> Path:
        """The folder of counts made from an operator's own text."""
        return self.path / "styles"

    @property
    def downloads(self) -> Path:
        return self.path / "downloads"

"""Where the bundled exercises and templates are."""

from pathlib import Path
from typing import Literal


def data_folder(name: Literal["exercises", "templates"]) -> Path:
    """The folder beside the package when installed, otherwise at the root of the checkout."""
    package = Path(__file__).resolve().parent
    return package / name if (package / name).is_dir() else package.parent.parent / name

"""Finding what is installed with the package: its data files and its optional extras."""

import importlib
from pathlib import Path
from typing import Any


def shipped(folder: str) -> Path:
    """A top-level folder of the repository, which a wheel holds inside the package."""
    package = Path(__file__).parent
    return package / folder if (package / folder).is_dir() else package.parent / folder


def extra(module: str, name: str) -> Any:
    """Import a module that the extra of this name installs."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        fix = f'install it, or run pip install ".[{name}]" in a clone of touchstone-lark'
        package = module.partition(".")[0]
        raise ImportError(f"this needs {package}, which is not installed; {fix}") from error

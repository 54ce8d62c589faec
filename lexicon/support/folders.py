"""Where the user's own files go: work that must be kept, and a cache that may be deleted."""

import os
from pathlib import Path

import platformdirs


def cache_folder() -> Path:
    """The folder for what can be built again: `FICHIER_CACHE`, or the system's usual one."""
    return Path(
        os.environ.get("FICHIER_CACHE") or platformdirs.user_cache_dir("fichier", appauthor=False)
    )


def home_folder() -> Path:
    """The folder for work that must be kept: `FICHIER_HOME`, or the system's usual one."""
    return Path(
        os.environ.get("FICHIER_HOME") or platformdirs.user_data_dir("fichier", appauthor=False)
    )

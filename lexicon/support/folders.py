"""Where the user's own files go: work that must be kept, and a cache that may be deleted."""

import os
from pathlib import Path

import platformdirs


def cache_folder() -> Path:
    return Path(os.environ.get("FICHIER_CACHE") or platformdirs.user_cache_dir("fichier", False))


def home_folder() -> Path:
    return Path(os.environ.get("FICHIER_HOME") or platformdirs.user_data_dir("fichier", False))

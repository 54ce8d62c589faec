"""Telling this engine from any other version, so that no change to it can be forgotten."""

import os
import secrets
import unicodedata
from functools import cache
from pathlib import Path

from xxhash import xxh3_64


@cache
def engine_digest() -> str:
    """A digest of the engine's code, its weights and tables in TOML, and Unicode's version.

    An engine whose source is not on disk equals no other.
    """
    source = Path(__file__)
    if source.suffix != ".py" or not source.is_file():
        return secrets.token_hex(8)
    digest = xxh3_64(unicodedata.unidata_version.encode())
    for folder, subfolders, names in os.walk(source.parent.parent):
        subfolders[:] = sorted(set(subfolders) - {"__pycache__"})
        for name in sorted(names):
            if name.endswith((".py", ".toml")):
                digest.update(Path(folder, name).read_bytes())
    return digest.hexdigest()

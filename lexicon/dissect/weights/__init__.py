"""What `fitting/` makes for dissection: a file for each language, and one for the common words."""

import tomllib
import zlib
from functools import cache
from importlib.resources import files

__all__: list[str] = []

#: By the feature's name. One that is missing weighs nothing.
Weights = dict[str, float]


@cache
def shipped_weights(name: str) -> Weights:
    """The weights of that name. A language without a file has those fitted for any language."""
    weights: Weights = tomllib.loads(_read(name).decode())["weights"]
    return weights


@cache
def edition(name: str) -> str:
    """A checksum of the weights, after which what is kept of dissections can be named."""
    return f"{zlib.crc32(_read(name)):08x}"


def _read(name: str) -> bytes:
    path = files(__package__) / f"{name}.toml"
    return (path if path.is_file() else files(__package__) / "any.toml").read_bytes()

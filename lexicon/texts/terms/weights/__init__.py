"""What `fitting/terms.py` makes: a weight for each sign of a term."""

import tomllib
from functools import cache
from importlib.resources import files

__all__: list[str] = []


@cache
def term_weights(lang: str) -> dict[str, float]:
    """A language without a file has those that were fitted for any language."""
    own = files(__package__) / f"{lang}.toml"
    file = own if own.is_file() else files(__package__) / "any.toml"
    weights: dict[str, float] = tomllib.loads(file.read_text("utf-8"))["weights"]
    return weights

"""What `fitting/terms.py` makes: a weight for each sign of a term."""

import tomllib
from functools import cache
from importlib.resources import files

__all__: list[str] = []


@cache
def term_weights(lang: str) -> dict[str, float]:
    """Each sign's weight. A language without a file has those fitted for any language."""
    of_language = files(__package__) / f"{lang}.toml"
    file = of_language if of_language.is_file() else files(__package__) / "any.toml"
    weights: dict[str, float] = tomllib.loads(file.read_text("utf-8"))["weights"]
    return weights

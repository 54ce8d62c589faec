"""The papers' own examples, for the walkthrough's menu."""

from typing import NamedTuple


class Example(NamedTuple):
    word: str
    method: str
    point: str


EXAMPLES = (
    Example("Wachtraum", "reifler", "the X-factor t, and a double answer"),
    Example("Nachgeschmack", "reifler", "no X-factor"),
    Example("Sennindustrie", "reifler", "the longest match must give way"),
    Example("Insulintoleranz", "reifler", "the shorter trunk does not exist"),
    Example("Senninschrift", "reifler", "the X-factor in, and a double answer"),
    Example("Literaturwelt", "reifler", "Literat is never a left constituent"),
    Example("rybolovu", "reifler", "the same in Russian"),
    Example("Hochzeit", "reifler", "memorised whole: not a high time"),
    Example("Grieselbärintelligenzexperiment", "reifler", "four constituents"),
    Example("Marsuraniummonopolskandal", "reifler", "in no dictionary"),
    Example("Baukastensystem", "dicautom", "a cut is rejected"),
    Example("Serienbauten", "dicautom", "an intermediate ending"),
    Example("Roststabeisen", "dicautom", "three lexical units"),
)

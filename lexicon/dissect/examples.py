"""The papers' own examples, for the walkthrough's menu."""

from typing import NamedTuple


class PaperExample(NamedTuple):
    """A word from a paper, the method that it is for, and the `point` that it shows."""

    word: str
    method: str
    point: str


EXAMPLES = (
    PaperExample("Wachtraum", "reifler", "the X-factor t, and a double answer"),
    PaperExample("Nachgeschmack", "reifler", "no X-factor"),
    PaperExample("Sennindustrie", "reifler", "the longest match must give way"),
    PaperExample("Insulintoleranz", "reifler", "the shorter trunk does not exist"),
    PaperExample("Senninschrift", "reifler", "the X-factor in, and a double answer"),
    PaperExample("Literaturwelt", "reifler", "Literat is never a left constituent"),
    PaperExample("rybolovu", "reifler", "the same in Russian"),
    PaperExample("Hochzeit", "reifler", "memorised whole: not a high time"),
    PaperExample("Grieselbärintelligenzexperiment", "reifler", "four constituents"),
    PaperExample("Marsuraniummonopolskandal", "reifler", "in no dictionary"),
    PaperExample("Baukastensystem", "dicautom", "a cut is rejected"),
    PaperExample("Serienbauten", "dicautom", "an intermediate ending"),
    PaperExample("Roststabeisen", "dicautom", "three lexical units"),
)

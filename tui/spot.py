"""The word that goes along from one screen to the next."""

from typing import NamedTuple

from lexicon.text import WORD


class Spot(NamedTuple):
    """The word under the cursor, and the phrase that it stands in."""

    lang: str
    word: str
    phrase: str = ""

    @classmethod
    def in_term(cls, lang: str, term: str) -> "Spot":
        """The spot on a term's longest word, with the whole term as its phrase."""
        return cls(lang, max(WORD.findall(term), key=len, default=""), term)

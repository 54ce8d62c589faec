"""How unlikely it is that someone who meant one word typed another.

A cost is a number of steps on the Zipf scale: the word that was meant must be so much commoner than
the one typed, for the two readings to be equally likely.
"""

from rapidfuzz.distance import Hamming, Prefix

from lexicon.text import fold, spell_out_umlauts

_ACCENT_LEFT_OUT = 0.0
#: Loans keep accents that the lists do without.
_ACCENT_ADDED = 0.6
#: For each accent that differs, after the first.
_EACH_ACCENT = 0.3
_DOUBLING = 0.3
_SWAP = 0.7
_OMISSION = 0.8
_INSERTION = 1.0
_SOUND_ALIKE = 1.0
#: One letter for another is how real words differ too.
_SUBSTITUTION = 2.6
#: Real words also differ by a first letter, as in acyclic, and by an ending.
_AT_THE_START = 1.5
_IN_THE_ENDING = 2.0
#: So many last letters are the ending.
_ENDING = 2
#: A word that is shorter has many neighbours, and each missing letter adds to the cost.
_SAFE_LENGTH = 8
_A_LETTER_SHORT = 0.7
#: Pairs of letters that may sound alike.
_SOUNDS = frozenset(map(frozenset, ["iy", "ck", "sz", "cs", "ct", "ae", "ei", "mn", "dt", "fv"]))


def only_accents_differ(typed: str, meant: str) -> bool:
    """Whether two words are the same but for accents. An umlaut may be typed as two letters."""
    return fold(typed) in (fold(meant), fold(spell_out_umlauts(meant)))


def cost(typed: str, meant: str) -> float:
    """The cost of a slip, for two words in lower case that are one slip apart, accents aside."""
    if only_accents_differ(typed, meant):
        further = Hamming.distance(typed, meant) - 1 if len(typed) == len(meant) else 0
        return (_ACCENT_ADDED if meant.isascii() else _ACCENT_LEFT_OUT) + _EACH_ACCENT * further
    typed, meant = fold(typed), fold(meant)
    at = Prefix.similarity(typed, meant)
    total = _of_edit(typed, meant, at) + _A_LETTER_SHORT * max(_SAFE_LENGTH - len(meant), 0)
    if at == 0:
        total += _AT_THE_START
    elif at >= max(len(typed), len(meant)) - _ENDING:
        total += _IN_THE_ENDING
    return total


def _of_edit(typed: str, meant: str, at: int) -> float:
    """The cost of the slip's kind. The two words first differ `at` that place."""
    if len(typed) != len(meant):
        longer = max(typed, meant, key=len)
        if at and longer[at] == longer[at - 1]:
            return _DOUBLING
        return _INSERTION if longer is typed else _OMISSION
    if typed[at + 1 :] != meant[at + 1 :]:
        return _SWAP
    return _SOUND_ALIKE if frozenset([typed[at], meant[at]]) in _SOUNDS else _SUBSTITUTION

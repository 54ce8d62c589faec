"""How many listed words are made of a word and one more, counted at every cut of every word."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.general.affixes import Affixes, Flags, LetterPlaces, Numbers

#: In letters, of a word that counts as a left constituent.
_SHORTEST_LEFT = 2
#: Shorter words are found inside others by chance, so they vouch for no constituent beside them.
_SHORTEST_PARTNER = 4
#: Words that begin alike for so many letters are mostly forms of one word.
_SAME_PARTNER = 3


class Counts(NamedTuple):
    """For each of `words`, the `compounds` that each is in, and all the `longer` words.

    `partners` counts those of the compounds that differ in the letters next to the word.
    """

    words: list[str]
    compounds: list[int]
    longer: list[int]
    partners: list[int]


def count_constituents(words: Sequence[str], solid: NDArray[np.intp]) -> tuple[Counts, Counts]:
    """Count the compounds of each word, as a left constituent and as a right one.

    `words` are distinct, and `solid` indexes those that are surely words.

    A compound is a word and then a solid word. It counts for its right constituent only if the
    left one is solid too, perhaps but for a linking letter.
    """
    places = LetterPlaces(words)
    beginnings, endings = Affixes(places), Affixes(places, backwards=True)
    as_left, as_right = beginnings.at[places.ends], endings.at[places.starts]
    lengths = places.ends - places.starts
    long = lengths >= _SHORTEST_PARTNER

    cuts = np.flatnonzero(_marked(endings, as_right[solid])[endings.at])
    cuts = cuts[_marked(beginnings, as_left[lengths >= _SHORTEST_LEFT])[beginnings.at[cuts]]]
    lefts, rights, unlinked = beginnings.at[cuts], endings.at[cuts], beginnings.at[cuts - 1]
    long_right = _marked(endings, as_right[long])[rights]
    long_left = _marked(beginnings, as_left[long])[lefts]
    solid_left = _marked(beginnings, as_left[solid])
    vouched = long_left & (solid_left[lefts] | solid_left[unlinked])
    return (
        _counts(words, beginnings, as_left, cuts[long_right], _SAME_PARTNER),
        _counts(words, endings, as_right, cuts[vouched], -_SAME_PARTNER),
    )


def _marked(affixes: Affixes, numbers: Numbers) -> Flags:
    """A flag for each affix, set for those with these numbers."""
    marks = np.zeros(len(affixes), bool)
    marks[numbers] = True
    return marks


def _counts(
    words: Sequence[str], affixes: Affixes, of_words: Numbers, cuts: NDArray[np.intp], reach: int
) -> Counts:
    """The counts for one side, from the `cuts` that make a compound.

    `reach` leads from a cut into the partner, where the affix holds its nearest letters too.
    """

    def of_each_word(places: NDArray[np.intp]) -> NDArray[np.intp]:
        return np.bincount(affixes.at[places], minlength=len(affixes))[of_words]

    compounds = of_each_word(cuts)
    _, different = np.unique(affixes.at[cuts + reach], return_index=True)
    indexes = np.flatnonzero(compounds)
    return Counts(
        [words[i] for i in indexes.tolist()],
        compounds[indexes].tolist(),
        (affixes.counts[of_words[indexes]] - 1).tolist(),
        of_each_word(cuts[different])[indexes].tolist(),
    )

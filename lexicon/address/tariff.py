"""Meile's own prices (Appendix IV), to set beside the price of a scheme on a real glossary."""

from dataclasses import dataclass

from lexicon.address.glossary import Glossary
from lexicon.address.scheme import LETTER_BITS, bits_for

#: The bits of letter I, letter III, the length, the fourth letter from the end, the final trigram.
MEILE_TARIFF = (5, 6, 4, 6, 9)
#: His price of an address once the alphabets are reduced, which saves two bits.
REDUCED_ALPHABETS = sum(MEILE_TARIFF) - 2
#: That price with one more letter, of five bits.
ONE_MORE_LETTER = REDUCED_ALPHABETS + 5
#: The ranks of his scheme that stand outside the final trigram.
_SINGLE_RANKS = (1, 3, -4)


@dataclass(frozen=True)
class Tariff:
    """What one glossary's words cost, in bits each, under Meile's scheme and spelt out."""

    #: The number of distinct final trigrams.
    trigrams: int
    #: Meile's scheme on this glossary, with the final trigram coded as one symbol.
    with_trigram: int
    #: The mean word, spelt out at six bits a letter.
    spelt_out: float

    def saving(self, bits: int) -> float:
        """The share of the mean word's bits that an address of so many saves."""
        return 1 - bits / self.spelt_out if self.spelt_out else 0.0


def tariff(glossary: Glossary) -> Tariff:
    """Price a glossary under Meile's scheme with its coded trigram, and spelt out."""
    trigrams = len({word[-3:] for word in glossary.words})
    mean_length = float(glossary.lengths.mean()) if len(glossary) else 0.0
    with_trigram = glossary.bits(_SINGLE_RANKS) + bits_for(trigrams)
    return Tariff(trigrams, with_trigram, LETTER_BITS * mean_length)

"""Meile's own prices (Appendix IV), to set beside the price of a scheme on a real glossary."""

from dataclasses import dataclass

from lexicon.address.glossary import Glossary
from lexicon.address.scheme import LETTER_BITS, bits_for

#: Letter I, letter III, the length, the fourth letter from the end, the final trigram.
MEILE_TARIFF = (5, 6, 4, 6, 9)
REDUCED_ALPHABETS = sum(MEILE_TARIFF) - 2
ONE_MORE_LETTER = REDUCED_ALPHABETS + 5


@dataclass(frozen=True)
class Tariff:
    trigrams: int
    #: Meile's scheme on this glossary, with the final trigram coded as one symbol.
    with_trigram: int
    #: The mean word, spelt out at six bits a letter.
    spelt_out: float

    def saving(self, bits: int) -> float:
        return 1 - bits / self.spelt_out if self.spelt_out else 0.0


def tariff(glossary: Glossary) -> Tariff:
    trigrams = len({word[-3:] for word in glossary.words})
    mean_length = float(glossary.lengths.mean()) if len(glossary) else 0.0
    with_trigram = glossary.bits((1, 3, -4)) + bits_for(trigrams)
    return Tariff(trigrams, with_trigram, LETTER_BITS * mean_length)

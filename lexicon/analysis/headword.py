"""A word of a text, as a fiche would have it."""

from lexicon.analysis.lattice import LatticeReader
from lexicon.analysis.patterns import keeps_case


def headword(word: str, reader: LatticeReader, *, verb: bool, is_first_part: bool = False) -> str:
    """In lower case, but for an acronym. The word stays as it is where the lists do not know it."""
    if keeps_case(word):
        return word
    word, inflection = word.lower(), reader.inflection
    entry, folded = inflection.entry, word.casefold()
    verbs = inflection.spelt_verbs(folded) if verb else frozenset()
    forms = verbs or inflection.spelt_nouns(folded).singulars - {folded}
    if is_first_part and not entry(word).lemma:
        forms |= {word.removesuffix(link) for link in reader.language.links}
    if listed := [form for form in forms if entry(form).lemma]:
        own = entry(word).lemma.casefold()
        best = max(listed, key=lambda form: (entry(form).zipf, form == own, form))
        # The lists keep the ß that a key has lost.
        spellings = (entry(best).noun.lower(), entry(best).other)
        return next((spelling for spelling in spellings if spelling.casefold() == best), best)
    units = reader.analyser.word(word) if reader.language.compounding else ()
    return units[0].label.lower() if len(units) > 1 else word

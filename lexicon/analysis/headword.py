"""A word of a text, as a fiche would have it."""

from collections.abc import Iterable

from lexicon.analysis.inflection import Inflection
from lexicon.analysis.lattice import LatticeReader
from lexicon.analysis.patterns import keeps_case
from lexicon.analysis.words import WordClass


def headword(word: str, reader: LatticeReader, *, verb: bool, is_first_part: bool = False) -> str:
    """The word's singular, or with `verb` its infinitive. It is in lower case, but for an acronym.

    The first part of a compound also loses its link. A word that the lists do not know stays.
    """
    if keeps_case(word):
        return word
    lowered = word.lower()
    inflection = reader.inflection
    forms: Iterable[str] = ()
    if verb:
        forms = inflection.spelt_verbs(lowered.casefold())
    elif is_first_part and not inflection.entry(lowered).lemma:
        forms = {lowered.removesuffix(link) for link in reader.language.links}
    listed = _commonest_listed(forms, lowered, inflection)
    if listed:
        return listed
    read = reader.word_reader.word(word)
    # Where adjectives agree as nouns do, a noun may pass for one: chimica is no form of chimico.
    if read.word_class is WordClass.NOUN or reader.language.adjectives_agree:
        return read.singular
    return read.lemma


def _commonest_listed(forms: Iterable[str], word: str, inflection: Inflection) -> str:
    """Of those `forms` that the lists know, if any. A tie goes to the lemma of `word`."""
    entry = inflection.entry
    listed = [form for form in forms if entry(form).lemma]
    if not listed:
        return ""
    lemma = entry(word).lemma.casefold()
    best = max(listed, key=lambda form: (entry(form).zipf, form == lemma, form))
    # The lists keep the ß that a key has lost.
    spellings = (entry(best).noun.lower(), entry(best).other)
    return next((spelling for spelling in spellings if spelling.casefold() == best), best)

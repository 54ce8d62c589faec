"""Telling verbs from nouns by their translations, since English alone does not show it."""

import re
from collections.abc import Iterable, Iterator
from itertools import dropwhile

from lexicon.analysis.inflection import Inflection
from lexicon.fiche import Fiche
from lexicon.glosses import without_glosses
from lexicon.languages import language
from lexicon.picklists import is_part_of_speech, pos_of
from lexicon.text import WORD

_CLAUSE_END = re.compile(r"[,.;:!?(]")


def is_verb(fiche: Fiche, witnesses: Iterable[Inflection]) -> bool | None:
    """Whether a fiche is that of a verb. None if nothing tells, or if the signs disagree.

    Its parts of speech decide, or else its terms in the witnesses' languages.
    """
    labels = (term.pos for _, term in fiche.all_terms())
    stated = {pos_of(label) == "verb" for label in labels if is_part_of_speech(label)}
    shown = {vote for witness in witnesses for vote in _votes(fiche, witness)}
    votes = stated or shown.union(_by_capital(fiche))
    return votes.pop() if len(votes) == 1 else None


def is_command(text: str, inflection: Inflection) -> bool:
    """Whether a plain text's first clause opens with a verb, or ends in one as German does."""
    known = inflection.language
    clause = WORD.findall(_CLAUSE_END.split(text, maxsplit=1)[0])
    words = list(dropwhile(lambda word: word.lower() in known.before_verbs, clause))
    if not (words and known.verb_endings):
        return False
    first = words[0].casefold()
    second = words[1].lower() if len(words) > 1 else ""
    last = words[-1]
    entry = inflection.entry(first)
    may_open = inflection.bases(first).verbs and not (known.capitalises_nouns and entry.noun)
    if may_open and (inflection.is_infinitive(entry.other) or known.is_article(second)):
        return True
    may_close = not known.head_first and last.islower() and not known.is_function_word(last)
    return may_close and inflection.is_infinitive(last.casefold())


def _votes(fiche: Fiche, inflection: Inflection) -> Iterator[bool]:
    """For each term in one language that shows its word class, whether it is a verb."""
    known = inflection.language
    for term in fiche.texts(known.code):
        words = WORD.findall(without_glosses(term))
        if len(words) > 1 and words[0] == known.infinitive_sign:
            yield True
        elif words and known.verb_endings:
            head = words[0] if known.head_first else words[-1]
            if known.capitalises_nouns and head[0].isupper():
                # It may be an infinitive that was typed with a capital, or made a noun.
                if inflection.bases(head).singulars.isdisjoint(inflection.bases(head).verbs):
                    yield False
            elif not inflection.is_infinitive(head.casefold()):
                yield False
            elif known.capitalises_nouns or len(inflection.bases(head).singulars) == 1:
                # A Dutch infinitive may as well be a plural: planten.
                yield True


def _by_capital(fiche: Fiche) -> Iterator[bool]:
    """The votes that German terms give by their capitals and endings, without any word list."""
    for lang, term in fiche.all_terms():
        known = language(lang)
        if known.capitalises_nouns and term.text.isalpha():
            may_be_verb = term.text.endswith(known.verb_endings)
            if term.text.islower() or not may_be_verb:
                yield may_be_verb

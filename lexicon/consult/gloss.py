"""Wall's word-for-word draft (1956).

Idioms come first, then the word's own entry, then stem and ending, then the constituents in
order. Anything else passes through. The first three are found as `verify` finds them.
"""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Literal, NamedTuple

from lexicon import limits
from lexicon.analysis.caveats import Caveat
from lexicon.analysis.markup import Span, plain
from lexicon.analysis.spotting import Sighting, Spotter, longest
from lexicon.analysis.tokens import tokens_of
from lexicon.consult.agreement import PhraseAgreement, likeliest_case, words_before
from lexicon.consult.ask import checked_query
from lexicon.consult.dictionary import TOKEN, Dictionary, Rendering, Sense, tokens, translations
from lexicon.dissect.result import Constituent
from lexicon.dissect.scored import Splitter
from lexicon.general.international import is_false_friend, is_international
from lexicon.glosses import without_glosses
from lexicon.languages import Tag, language
from lexicon.languages.de_tags import Tags, noun_tags

_UNSURE = frozenset({Caveat.OTHER_WORD, Caveat.GUESSED})
#: Stands for the letters that a term has taken.
_TAKEN = "\0"
_CLAUSE_BREAK = re.compile(r"[,.;:!?()]")

#: Why a word is passed through as it is.
Passing = Literal["international", "false friend", "function word", "unknown"]


@dataclass(frozen=True)
class Item:
    """One word or idiom of a draft, and `by` what it was translated or passed through.

    `targets` are alternatives, except `by` constituents, where they follow the parts.
    """

    source: str
    targets: tuple[str, ...]
    by: Literal["idiom", "entry", "stem", "constituents"] | Passing
    parts: tuple[Rendering, ...] = ()
    agreement: PhraseAgreement | None = None


class _Stretch(NamedTuple):
    """A word or an idiom. Its `sightings` are its homonyms, if it is a term."""

    spans: Sequence[Span]
    sightings: Sequence[Sighting] = ()


def gloss(
    text: str, into: str, dictionary: Dictionary, spotter: Spotter, splitter: Splitter
) -> list[Item]:
    """A text's draft, item by item. `into` is a language's code, or the tag of one variety."""
    target = Tag.of(into)
    text = plain(checked_query(text).replace("_", " ")).text

    def senses_of(seen: Sighting) -> list[Sense]:
        is_exact = tokens(text[seen.start : seen.end]) == tokens(without_glosses(seen.term))
        return [
            Sense(fiche, term, is_exact)
            for fiche in filter(None, map(dictionary.fiche, seen.ids))
            if fiche.usable_texts(target.lang)
            for term in fiche.terms(dictionary.index.lang)
            if term.text == seen.term
        ]

    has_tags = language(dictionary.index.lang).has_grammar_tags
    items: list[Item] = []
    clause: list[str] = []
    done = 0
    for spans, sightings in _stretches(text, filter(senses_of, spotter.spot(text))):
        first_start, first_end = spans[0]
        if _CLAUSE_BREAK.search(text, done, first_start):
            clause = []
        done = first_end
        source = " … ".join(text[start:end] for start, end in spans)
        length = len(TOKEN.findall(source))
        senses = [sense for seen in sightings for sense in senses_of(seen)]
        # A draft is better for a guess: the dictionary also knows dna for DNA.
        senses = senses or dictionary.senses(source, target.lang)
        if senses:
            found = tuple(translations(senses, *target))
            if length > 1:
                item = Item(source, found, "idiom")
            else:
                item = Item(source, found, "entry" if senses[0].exact else "stem")
        elif _is_function_word(source, dictionary, opens=not clause):
            item = Item(source, (source,), "function word")
        else:
            item = _without_entry(source, target, dictionary, splitter)
        if has_tags and length == 1 and source[0].isupper():
            item = _narrowed(item, senses, clause, target, dictionary)
        items.append(item)
        clause += source.split()
    return items


def _stretches(text: str, sightings: Iterable[Sighting]) -> list[_Stretch]:
    """The whole text in order: its terms, and the words between them.

    A term inside a compound is left to the constituents, which are glossed together.
    """
    edges = {edge for token in tokens_of(text) for edge in (token.start, token.end)}

    def whole_words(seen: Sighting) -> tuple[Span, ...]:
        return tuple(span for span in seen.spans if edges.issuperset(span))

    sure = (seen for seen in sightings if seen.caveats.isdisjoint(_UNSURE) and whole_words(seen))
    stretches = []
    rest = list(text)
    # A word that two terms share goes to the one that stands in one piece.
    winners = sorted(longest(sure), key=lambda seen: len(seen.spans))
    for spans, homonyms in groupby(winners, key=whole_words):
        if all(_TAKEN not in rest[start:end] for start, end in spans):
            stretches.append(_Stretch(spans, list(homonyms)))
            for start, end in spans:
                rest[start:end] = _TAKEN * (end - start)
    stretches += (_Stretch([match.span()]) for match in TOKEN.finditer("".join(rest)))
    return sorted(stretches, key=lambda stretch: stretch.spans[0])


def _without_entry(word: str, target: Tag, dictionary: Dictionary, splitter: Splitter) -> Item:
    """A word that is no term: by its constituents if any has a fiche, else passed through."""
    tree = splitter.best(word) if len(word) <= limits.WORD else None
    if tree and not isinstance(tree, Constituent):
        parts = dictionary.renderings(tree, target.lang)
        if any(part.senses for part in parts):
            drafted = ((translations(part.senses, *target) or [part.lemma])[0] for part in parts)
            return Item(word, tuple(drafted), "constituents", tuple(parts))
    languages = dictionary.index.lang, target.lang
    if is_international(word, *languages):
        return Item(word, (word,), "international")
    return Item(word, (word,), "false friend" if is_false_friend(word, *languages) else "unknown")


def _is_function_word(word: str, dictionary: Dictionary, *, opens: bool) -> bool:
    """Whether a word is a function word, or was ruled to be of no interest.

    A capital makes a noun or a name of it, as in die Waren, unless it `opens` a clause.
    """
    known = language(dictionary.index.lang)
    # The analyser's stop words are the language's and the ruled ones.
    is_ruled = word.lower() in dictionary.index.analyser.stop_words - known.stop_words
    is_noun = known.capitalises_nouns and word.istitle() and not opens
    return is_ruled or (known.is_function_word(word) and not is_noun)


def _narrowed(
    item: Item, senses: list[Sense], clause: Sequence[str], target: Tag, dictionary: Dictionary
) -> Item:
    """Keep the homonyms whose gender agrees with the words before the noun."""
    phrase = words_before(clause)
    if not phrase:
        return item
    form = (item.parts[-1].text if item.parts else item.source).lower()
    senses = item.parts[-1].senses if item.parts else senses

    def lemma_of(word: str) -> str:
        units = dictionary.index.analyser.word(word) if word.isalpha() else ()
        return units[0].label.lower() if units else word

    lemma = lemma_of(form)

    def tags_of(sense: Sense) -> Tags:
        term = sense.term.text.lower()
        # A fiche may have the plural, as a thesaurus has Gefahren.
        term_lemma = lemma if lemma_of(term) == lemma else term
        return noun_tags(form, term_lemma.strip("-"), sense.term.gender)

    allowed = PhraseAgreement(tuple(phrase)).shared
    fitting = [sense for sense in senses if tags_of(sense) & allowed]
    likely = allowed & likeliest_case(clause, phrase)
    senses = [sense for sense in fitting if tags_of(sense) & likely] or fitting or senses
    noun: Tags = frozenset().union(*map(tags_of, senses)) if senses else noun_tags(form, lemma, "")
    item = replace(item, agreement=PhraseAgreement((*phrase, (item.source, noun))))
    if not senses:
        return item
    chosen = translations(senses, *target)
    return replace(item, targets=(*item.targets[:-1], chosen[0]) if item.parts else tuple(chosen))

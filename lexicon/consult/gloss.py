"""Wall's word-for-word draft (1956).

Idioms come first, then the word's own entry, then stem and ending, then the constituents in
order. Anything else passes through.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from lexicon import limits
from lexicon.consult.agreement import Agreement, likeliest_case, words_before
from lexicon.consult.ask import checked_query
from lexicon.consult.dictionary import TOKEN, Dictionary, Rendering, Sense, translations
from lexicon.dissect.result import Constituent
from lexicon.dissect.scored import Splitter
from lexicon.general.international import is_false_friend, is_international
from lexicon.languages import Tag, language
from lexicon.languages.de_tags import Tags, noun_tags

_LONGEST_IDIOM = 24
_CLAUSE_BREAK = re.compile(r"[,.;:!?()]")

#: Why a word is passed through as it is.
Passing = Literal["international", "false friend", "function word", "unknown"]


@dataclass(frozen=True)
class Item:
    """`targets` are alternatives, except `by` constituents, where they follow the parts."""

    source: str
    targets: tuple[str, ...]
    by: Literal["idiom", "entry", "stem", "constituents"] | Passing
    parts: tuple[Rendering, ...] = ()
    agreement: Agreement | None = None


def gloss(text: str, into: str, dictionary: Dictionary, splitter: Splitter) -> list[Item]:
    """`into` is a language's code, or the tag of one variety."""
    target = Tag.of(into)
    text = checked_query(text).replace("_", " ")
    spans = [match.span() for match in TOKEN.finditer(text)]
    items: list[Item] = []
    clause: list[str] = []
    place = 0
    while place < len(spans):
        start = spans[place][0]
        if place and _CLAUSE_BREAK.search(text, spans[place - 1][1], start):
            clause = []
        for length in range(min(_LONGEST_IDIOM, len(spans) - place), 0, -1):
            source = text[start : spans[place + length - 1][1]]
            if senses := dictionary.senses(source, target.lang):
                break
        if senses:
            found = tuple(translations(senses, *target))
            item = Item(
                source, found, "idiom" if length > 1 else "entry" if senses[0].exact else "stem"
            )
        elif _is_function_word(source, dictionary, opens=not clause):
            item = Item(source, (source,), "function word")
        else:
            item = _without_entry(source, target, dictionary, splitter)
        if dictionary.index.lang == "de" and length == 1 and source[0].isupper():
            item = _narrowed(item, senses, clause, target, dictionary)
        items.append(item)
        clause += source.split()
        place += length
    return items


def _without_entry(word: str, target: Tag, dictionary: Dictionary, splitter: Splitter) -> Item:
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
    """A capital makes a noun or a name of it, as in die Waren, unless it `opens` a clause."""
    known = language(dictionary.index.lang)
    # The analyser's also has those that were ruled to be of no interest.
    is_ruled = word.lower() in dictionary.index.analyser.stop_words - known.stop_words
    is_noun = known.capitalises_nouns and word.istitle() and not opens
    return is_ruled or (known.is_function_word(word) and not is_noun)


def _narrowed(
    item: Item, senses: list[Sense], clause: Sequence[str], target: Tag, dictionary: Dictionary
) -> Item:
    """Keep the homonyms whose gender agrees with the words before the noun."""
    if not (phrase := words_before(clause)):
        return item
    form = (item.parts[-1].text if item.parts else item.source).lower()
    senses = item.parts[-1].senses if item.parts else senses
    units = dictionary.index.analyser.word(form) if form.isalpha() else ()
    lemma = units[0].label.lower() if units else form

    def tags_of(some: list[Sense]) -> Tags:
        lemmas = [
            (lemma if s.term.text.lower() == form != lemma else s.term.text.lower(), s)
            for s in some
        ]
        each = [noun_tags(form, its.strip("-"), sense.term.gender) for its, sense in lemmas]
        return frozenset().union(*each) if each else noun_tags(form, lemma, "")

    allowed = Agreement(tuple(phrase)).shared
    fitting = [sense for sense in senses if tags_of([sense]) & allowed]
    likely = allowed & likeliest_case(clause, phrase)
    senses = [sense for sense in fitting if tags_of([sense]) & likely] or fitting or senses
    item = replace(item, agreement=Agreement((*phrase, (item.source, tags_of(senses)))))
    if not senses:
        return item
    chosen = translations(senses, *target)
    return replace(item, targets=(*item.targets[:-1], chosen[0]) if item.parts else tuple(chosen))

"""A translator's question to the lexicon: best examples, and a draft word for word."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from lexicon.analysis.units import Analyser
from lexicon.consult.ask import Answer, ask
from lexicon.consult.gloss import Item, gloss
from lexicon.errors import FichierError
from lexicon.fiche import Fiche, Term
from lexicon.languages import NO_REGION, Tag, language, language_name
from lexicon.text import words
from lexicon.varieties import has_variety
from sessions.workbench import Workbench

#: So many function words more make a text another language's.
_TELLING_WORDS = 2


@dataclass(frozen=True)
class Example:
    """A fiche that answers a question.

    `spans` gives, for each term and context, where the shared units stand.
    """

    answer: Answer
    fiche: Fiche
    spans: dict[str, list[tuple[int, int]]]


@dataclass(frozen=True)
class Examples:
    """The examples for a question, and those of its units that none of them answers."""

    query: str
    found: list[Example]
    unanswered: tuple[str, ...]


def best_examples(
    bench: Workbench, text: str, source: str, targets: Sequence[str], limit: int | None = None
) -> Examples:
    """The fiches that best show how to translate a text's units.

    `targets` are languages' codes, or the tags of varieties.
    """
    tags = list(map(Tag.of, targets))
    with bench.units(source) as index:
        reply = ask(index, text, list(dict.fromkeys(tag.lang for tag in tags)), limit)
        found = []
        for answer in reply.answers:
            fiche = bench.view.get(answer.heading.id)
            if fiche:
                spans = _shared_spans(fiche.terms(source), answer, index.analyser)
                found.append(Example(answer, fiche, spans))
    # Nobody wants a fiche for a conjunction. With a capital, it may be a noun.
    is_function_word = language(source).is_function_word
    unanswered = [unit for unit in reply.unanswered if unit.istitle() or not is_function_word(unit)]
    return Examples(reply.query, _variety_first(found, source, tags), tuple(unanswered))


def _shared_spans(
    terms: Sequence[Term], answer: Answer, analyser: Analyser
) -> dict[str, list[tuple[int, int]]]:
    """For each term and context, where the units that it shares with the question stand."""
    spans = {}
    for term in terms:
        for text in (term.text, term.context):
            units = analyser.units(text)
            spans[text] = [(unit.start, unit.end) for unit in units if unit.key in answer.keys]
    return spans


def _variety_first(examples: list[Example], source: str, tags: Sequence[Tag]) -> list[Example]:
    """Of the fiches for one term, those of a variety that was asked for lead."""

    def lacks_variety(example: Example) -> bool:
        return not any(has_variety(example.fiche, tag) for tag in tags)

    namesakes = groupby(examples, key=lambda example: example.fiche.title(source).lower())
    return [example for _, group in namesakes for example in sorted(group, key=lacks_variety)]


def word_for_word(bench: Workbench, text: str, source: str, target: str) -> list[Item]:
    """A draft translation of a text, item by item, from the lexicon's terms."""
    splitter = bench.splitter(source)
    with bench.dictionary(source) as dictionary, bench.indexes.spotter(source) as spotter:
        return gloss(text, target, dictionary, spotter, splitter)


def likelier_language(bench: Workbench, text: str, source: str) -> str:
    """Another of the lexicon's languages, if clearly more of the text's words are its own."""
    typed = words(text)

    def own_words(lang: str) -> int:
        return language(lang).count_function_words(typed)

    likeliest = max(bench.view.shown_languages(), key=own_words)
    return likeliest if own_words(likeliest) - own_words(source) >= _TELLING_WORDS else ""


def varieties(bench: Workbench) -> list[str]:
    """The tags of the regions in use, in each language that has several."""
    traits = bench.finder().facets.traits()
    regional = (trait for trait in traits if trait.name == "region")
    in_use = {Tag(trait.lang, trait.value) for trait in regional if trait.value not in NO_REGION}
    tags = sorted(in_use)
    counts = Counter(tag.lang for tag in tags)
    return [str(tag) for tag in tags if counts[tag.lang] > 1]


def require_languages(bench: Workbench, *tags: str) -> None:
    """Refuse a language that this lexicon does not have. However real, it is most likely a slip."""
    known = bench.view.languages()
    for lang, _ in map(Tag.of, tags):
        if lang not in known and lang not in bench.finder().languages:
            raise FichierError(
                f"This lexicon has no {language_name(lang)} ({lang}). It has {', '.join(known)}."
            )

"""A translator's question to the lexicon: best examples, and a draft word for word."""

from collections.abc import Sequence
from dataclasses import dataclass

from lexicon.consult.ask import Answer, ask
from lexicon.consult.gloss import Item, gloss
from lexicon.errors import FichierError
from lexicon.fiche import Fiche
from lexicon.languages import language_name
from sessions.workbench import Workbench


@dataclass(frozen=True)
class Example:
    """`spans` gives, for each term and context, where the shared units stand."""

    answer: Answer
    fiche: Fiche
    spans: dict[str, list[tuple[int, int]]]


@dataclass(frozen=True)
class Examples:
    query: str
    found: list[Example]
    unanswered: tuple[str, ...]


def best_examples(
    bench: Workbench, text: str, source: str, targets: Sequence[str], limit: int | None = None
) -> Examples:
    with bench.units(source) as index:
        reply = ask(index, text, targets, limit)
        found = []
        for answer in reply.answers:
            if fiche := bench.view.get(answer.heading.id):
                texts = (its for term in fiche.terms(source) for its in (term.text, term.context))
                spans = {
                    its: [
                        (u.start, u.end) for u in index.analyser.units(its) if u.key in answer.keys
                    ]
                    for its in texts
                }
                found.append(Example(answer, fiche, spans))
    return Examples(reply.query, found, reply.unanswered)


def word_for_word(bench: Workbench, text: str, source: str, target: str) -> list[Item]:
    splitter = bench.splitter(source)
    with bench.dictionary(source) as dictionary:
        return gloss(text, target, dictionary, splitter)


def require_languages(bench: Workbench, *langs: str) -> None:
    """A real language that this lexicon does not have is most likely a slip."""
    known = bench.view.languages()
    for lang in langs:
        if lang not in known and lang not in bench.finder().languages:
            raise FichierError(
                f"This lexicon has no {language_name(lang)} ({lang}). It has {', '.join(known)}."
            )

"""What a lexicon could do without, each with its evidence."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain
from typing import NamedTuple

from lexicon.address.scheme import Scheme
from lexicon.general.frequency import rarity, zipf
from lexicon.heading import Heading
from lexicon.review.duplicates import duplicate_reason, duplicates
from lexicon.review.finding import Fault, Finding
from lexicon.review.redundant import Inference, holds_only_terms, internationals
from lexicon.review.terms.checker import TermChecker
from lexicon.ruling import RulingKind
from lexicon.store.view import View
from lexicon.support.progress import tracked
from lexicon.text import shortened
from sessions.pruning.settled import Settled
from sessions.study import Study, Trial
from sessions.workbench import Workbench

KINDS = ("duplicate", "rare", "inferable", "international")
#: Without a budget, only a word below this on the Zipf scale is worth proposing.
_RARE = 2.5


@dataclass(frozen=True)
class Proposal:
    """A `word` to leave without an address, or `ids` of fiches, of which the last would retire.

    `partners` are the words that it collides with, and `relies_on` its constituents' fiches.
    """

    kind: str
    title: str
    why: str
    word: str = ""
    ids: tuple[str, ...] = ()
    partners: tuple[str, ...] = ()
    relies_on: tuple[str, ...] = ()

    @property
    def key(self) -> str:
        return ":".join([self.kind, self.word, *self.ids])


class Offer(NamedTuple):
    """The safest kind of proposal comes first, each best first. They assume the `scheme`."""

    scheme: Scheme
    proposals: list[Proposal]
    misspelt: list[str]


def proposals(bench: Workbench, lang: str, budget: int | None) -> Offer:
    view = bench.view
    headings, settled = view.headings(), Settled(view)
    study = Study(bench.words_as_entered(lang), bench.values(lang))
    trial = study.trial(bench.scheme(lang)) if budget is None else study.within(budget)
    rare = _rare(bench, study, trial, budgeted=budget is not None)
    # A misspelt word is to be corrected. Without its address, it would only be harder to notice.
    misspelt = _misspelt(settled, headings, lang, {proposal.word for proposal in rare})
    found = [
        *_duplicates(view, settled, headings, lang),
        *(proposal for proposal in rare if proposal.word not in misspelt),
        *_inferable(view, headings, lang),
        *_international(view, headings, lang),
    ]
    return Offer(trial.scheme, found, sorted(misspelt))


def _misspelt(settled: Settled, headings: list[Heading], lang: str, rare: set[str]) -> set[str]:
    """Those of the rare words that `check` would correct."""
    checker = TermChecker(lang, headings)
    suspects = {word for word in rare if checker.speller.suspects(word)}
    return suspects & {
        finding.wrong.lower()
        for heading in (headings if suspects else ())
        if not suspects.isdisjoint(heading.words(lang))
        for term in heading.terms[lang]
        for finding in checker.misspellings(heading, term)
        if finding not in settled
    }


def _duplicates(
    view: View, settled: Settled, headings: list[Heading], lang: str
) -> Iterator[Proposal]:
    for pair in duplicates([heading for heading in headings if lang in heading.terms]):
        ids = pair.first.id, pair.second.id
        definitions = {view[key].section(lang).definition for key in ids} - {""}
        if len(pair.common) == 1 and len(definitions) > 1:
            continue
        why = duplicate_reason(pair)
        if Finding(Fault.DUPLICATE, ids, why) not in settled:
            yield Proposal("duplicate", pair.first.title(lang), why, ids=ids)


def _rare(bench: Workbench, study: Study, trial: Trial, *, budgeted: bool) -> list[Proposal]:
    values = study.values
    accepted = {ruling.form for ruling in bench.view.rulings(values.lang, RulingKind.ACCEPTED)}

    def valued(word: str) -> str:
        share = values.frequency(word)
        return (
            f"{word} ({rarity(share)}, Zipf {zipf(share):.1f})" if share else f"{word} (unlisted)"
        )

    def is_rare(word: str) -> bool:
        return zipf(values.frequency(word)) < _RARE and word not in accepted

    ranked: dict[str, tuple[float, Proposal]] = {}
    for group in tracked(trial.collisions, "Weighing collisions", 200):
        if budgeted or any(map(is_rare, group)):
            kept, *others = values.best_first(group)
            for word in others if budgeted else filter(is_rare, others):
                why = f"{valued(word)} collides with {valued(kept)}"
                gap = zipf(values.frequency(word)) * 2 - zipf(values.frequency(kept))
                ranked[word] = gap, Proposal("rare", word, why, word, partners=(kept,))
    for spurt in () if budgeted else study.spurts(by_frequency=True):
        if is_rare(spurt.word) and spurt.partner:
            why = f"{valued(spurt.word)} costs a spurt, to tell it from {valued(spurt.partner)}"
            ranked[spurt.word] = -99, Proposal("rare", spurt.word, why, spurt.word)
    return [proposal for _, proposal in sorted(ranked.values(), key=lambda pair: pair[0])]


def _inferable(view: View, headings: list[Heading], lang: str) -> list[Proposal]:
    inference = Inference(headings, lang, lambda part, its: view[part.id].usable_texts(its))
    whole = {ruling.form for ruling in view.rulings(lang, RulingKind.WHOLE)}
    found = []
    for heading in tracked(headings, "Looking for inferable compounds"):
        parts = inference.constituents(heading)
        if (
            parts
            and heading.title(lang).lower() not in whole
            and holds_only_terms(view[heading.id])
        ):
            other = next(code for code in reversed([*heading.terms]) if code != lang)
            sums = (
                f"{heading.title(c)} = {' + '.join(p.title(c) for p in parts)}"
                for c in (lang, other)
            )
            why = f"{'; '.join(sums)}, and likewise in every language of the fiche"
            relied = tuple(part.id for part in parts)
            found.append(_retiring("inferable", heading, lang, why, relied))
    return sorted(found, key=lambda proposal: -len(proposal.title))


def _international(view: View, headings: list[Heading], lang: str) -> Iterator[Proposal]:
    for heading, _ in sorted(internationals(headings, lang), key=lambda pair: -pair[1]):
        if holds_only_terms(view[heading.id]):
            spellings = dict.fromkeys(chain(*heading.terms.values()))
            listed = shortened(", ".join(spellings), 200)
            why = f"nearly alike in {len(heading.terms)} languages: {listed}"
            yield _retiring("international", heading, lang, why)


def _retiring(
    kind: str, heading: Heading, lang: str, why: str, relied: tuple[str, ...] = ()
) -> Proposal:
    return Proposal(kind, heading.title(lang), why, ids=(heading.id,), relies_on=relied)

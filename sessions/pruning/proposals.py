"""What a lexicon could do without, each with its evidence."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from operator import itemgetter
from typing import NamedTuple

from lexicon.address.scheme import Scheme
from lexicon.general.frequency import IN_USE, rarity, zipf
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
#: Rare words are proposed by rising rank. One that costs a spurt comes before all the others.
_SPURT_RANK = -99
#: The room that a reason has for the spellings of an international word.
_SPELLINGS_WIDTH = 200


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
        """What identifies the proposal. It is the same in every run."""
        return ":".join([self.kind, self.word, *self.ids])


class Offer(NamedTuple):
    """A language's proposals: the safest kind first, and within each kind the best first.

    They assume the `scheme`. The `misspelt` words are rare too, but should be corrected.
    """

    scheme: Scheme
    proposals: list[Proposal]
    misspelt: list[str]


def proposals(bench: Workbench, lang: str, budget: int | None) -> Offer:
    """All that one language could do without.

    With a `budget`, in bits an address, they assume the scheme that loses least within it.
    """
    view = bench.view
    headings = view.headings()
    settled = Settled(view)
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
    if not suspects:
        return set()
    wrong: set[str] = set()
    for heading in headings:
        if suspects.isdisjoint(heading.words(lang)):
            continue
        for term in heading.terms[lang]:
            findings = checker.misspellings(heading, term)
            wrong.update(finding.wrong.lower() for finding in findings if finding not in settled)
    return suspects & wrong


def _duplicates(
    view: View, settled: Settled, headings: list[Heading], lang: str
) -> Iterator[Proposal]:
    """Pairs to merge, but none that has just one language in common and two definitions."""
    for pair in duplicates([heading for heading in headings if lang in heading.terms]):
        ids = pair.first.id, pair.second.id
        definitions = {view[key].section(lang).definition for key in ids} - {""}
        if len(pair.common) == 1 and len(definitions) > 1:
            continue
        why = duplicate_reason(pair)
        if Finding(Fault.DUPLICATE, ids, why) not in settled:
            yield Proposal("duplicate", pair.first.title(lang), why, ids=ids)


def _rare(bench: Workbench, study: Study, trial: Trial, *, budgeted: bool) -> list[Proposal]:
    """Words to leave without an address: the rare ones that collide or cost a spurt.

    Under a budget it is every word that loses a collision, however common.
    """
    values = study.values
    accepted = {ruling.form for ruling in bench.view.rulings(values.lang, RulingKind.ACCEPTED)}

    def valued(word: str) -> str:
        share = values.frequency(word)
        if not share:
            return f"{word} (unlisted)"
        return f"{word} ({rarity(share)}, Zipf {zipf(share):.1f})"

    def is_rare(word: str) -> bool:
        return zipf(values.frequency(word)) < IN_USE and word not in accepted

    ranked: dict[str, tuple[float, Proposal]] = {}
    for group in tracked(trial.collisions, "Weighing collisions", every=200):
        if budgeted or any(map(is_rare, group)):
            kept, *others = values.best_first(group)
            losers = others if budgeted else filter(is_rare, others)
            for word in losers:
                why = f"{valued(word)} collides with {valued(kept)}"
                # The rarer a word is, in itself and beside the one that is kept, the earlier.
                rank = zipf(values.frequency(word)) * 2 - zipf(values.frequency(kept))
                ranked[word] = rank, Proposal("rare", word, why, word, partners=(kept,))
    spurts = [] if budgeted else study.spurts(by_frequency=True)
    for spurt in spurts:
        if is_rare(spurt.word) and spurt.partner:
            why = f"{valued(spurt.word)} costs a spurt, to tell it from {valued(spurt.partner)}"
            ranked[spurt.word] = _SPURT_RANK, Proposal("rare", spurt.word, why, spurt.word)
    return [proposal for _, proposal in sorted(ranked.values(), key=itemgetter(0))]


def _inferable(view: View, headings: list[Heading], lang: str) -> list[Proposal]:
    """Compounds whose translations follow from those of their parts, the longest first."""

    def usable_texts(part: Heading, code: str) -> list[str]:
        return view[part.id].usable_texts(code)

    inference = Inference(headings, lang, usable_texts)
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
            sums = (_as_sum(heading, parts, code) for code in (lang, other))
            why = f"{'; '.join(sums)}, and likewise in every language of the fiche"
            relied = tuple(part.id for part in parts)
            found.append(_retiring("inferable", heading, lang, why, relied))
    return sorted(found, key=lambda proposal: -len(proposal.title))


def _as_sum(compound: Heading, parts: Sequence[Heading], lang: str) -> str:
    """A compound beside its parts: `Stahlrohr = Stahl + Rohr`."""
    return f"{compound.title(lang)} = {' + '.join(part.title(lang) for part in parts)}"


def _international(view: View, headings: list[Heading], lang: str) -> Iterator[Proposal]:
    """Fiches whose terms are spelt nearly alike in all their languages, the most alike first."""
    for heading, _ in sorted(internationals(headings, lang), key=itemgetter(1), reverse=True):
        if holds_only_terms(view[heading.id]):
            spellings = dict.fromkeys(chain(*heading.terms.values()))
            listed = shortened(", ".join(spellings), _SPELLINGS_WIDTH)
            why = f"nearly alike in {len(heading.terms)} languages: {listed}"
            yield _retiring("international", heading, lang, why)


def _retiring(
    kind: str, heading: Heading, lang: str, why: str, relied: tuple[str, ...] = ()
) -> Proposal:
    return Proposal(kind, heading.title(lang), why, ids=(heading.id,), relies_on=relied)

"""What a fiche would cost if it were saved: Meile's control on each new entry (4.3)."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from rapidfuzz.distance import OSA

from lexicon.address.scheme import FLOOR, Scheme
from lexicon.address.table import LiveTable, Widening
from lexicon.consult.neighbours import alike_in_wording, near_key, neighbours
from lexicon.fiche import Fiche, Term
from lexicon.general.frequency import frequency, has_frequencies, rarity, zipf
from lexicon.heading import heading_of
from lexicon.review.doublettes import judge
from lexicon.ruling import Ruling, RulingKind
from lexicon.store.view import Overlay, View
from lexicon.support.progress import reported_as
from lexicon.text import words
from sessions.entering.remedy import Cure, Remedy
from sessions.workbench import Workbench

_MOST_WORDS = 40
_MOST_NEAR = 5
_MOST_JUDGED = 12


@dataclass(frozen=True)
class WordCost:
    """`state` is short, alone, dropped, accepted or collides.

    `growth` is the bits that its letters add to the scheme's alphabets.
    """

    lang: str
    word: str
    address: str
    state: str
    new: bool
    partners: tuple[str, ...] = ()
    widening: Widening | None = None
    growth: int = 0
    frequencies: Mapping[str, float] = field(default_factory=dict)

    @property
    def spurt(self) -> bool:
        return self.new and (self.state == "collides" or self.growth > 0)

    @property
    def verdict(self) -> str:
        shares = self.frequencies
        rare, common = min(shares, key=shares.__getitem__), max(shares, key=shares.__getitem__)
        low, high = zipf(shares[rare]), zipf(shares[common])
        if low >= 2.5:
            return "Both are in real use: worth a wider scheme"
        if high - low >= 1:
            verdict = f"{rare} is {rarity(shares[rare])}, {common} is not"
            return f"{verdict}: {rare} needs no address"
        return "Both are rare: not worth a wider scheme"


class Near(NamedTuple):
    """`kind` is doublette, for the whole fiche, or else identical, homograph or near."""

    kind: str
    lang: str
    typed: Term
    term: Term
    fiche: Fiche


@dataclass(frozen=True)
class Cost:
    lang: str
    scheme: Scheme
    bits: int
    addressed: int
    words: tuple[WordCost, ...]


def prepare(bench: Workbench) -> None:
    """Get ready what `weigh` needs, so that no key in the editor has to wait for it."""
    finder = bench.finder()
    for lang in bench.view.shown_languages():
        if lang in finder.languages:
            with bench.table(lang):
                pass
            neighbours(finder.rows, finder.facets.live, lang, "any term")
            has_frequencies(lang)


def weigh(bench: Workbench, view: View, languages: Sequence[str]) -> tuple[list[Cost], list[Near]]:
    """All that the editor shows of a view's draft. Each fiche that is near is named once."""
    assert view.draft
    fiche = view.draft.fiche
    near = [match for lang in languages for match in near_terms(bench, fiche, lang)]
    near.sort(key=lambda match: match.kind != "identical")
    distinct: dict[str, Near] = {}
    for match in [*doublettes_of(bench, fiche, near), *near]:
        distinct.setdefault(match.fiche.id, match)
    return [cost_of(bench, view, lang) for lang in languages], list(distinct.values())


def cost_of(bench: Workbench, view: View, lang: str) -> Cost:
    """Of a view's draft. Its words meet each other, but not the spellings that they replace."""
    assert view.draft
    typed = list(dict.fromkeys(words("\n".join(view.draft.fiche.texts(lang)))))
    with bench.table(lang) as stored:
        bits = stored.bits()
        new = {w: stored.bits([w]) - bits for w in typed[:_MOST_WORDS] if not stored.count(w)}
    accepted = view.rulings(lang, RulingKind.ACCEPTED)
    with bench.indexes.drafted_table(view, lang) as table:
        costs = [_word_cost(table, lang, word, new, accepted) for word in typed]
        # Trouble first, so that it stays in view in a small pane.
        costs.sort(key=lambda cost: (cost.state != "collides", not cost.spurt))
        return Cost(lang, table.scheme, table.bits(), len(table), tuple(costs))


def drafted(bench: Workbench, fiche: Fiche) -> View:
    """The lexicon with a fiche that is not saved."""
    return bench.view.with_draft(Overlay(fiche))


def near_terms(bench: Workbench, fiche: Fiche, lang: str) -> list[Near]:
    """The same spelling under another part of speech is a homograph, and no duplicate."""
    found: list[Near] = []
    view, finder = bench.indexes.current()
    for typed in fiche.terms(lang)[:_MOST_NEAR]:
        near = neighbours(finder.rows, finder.facets.live, lang, typed.text)
        for one in [other for other in near if other.id != fiche.id][:_MOST_NEAR]:
            if (other := view.get(one.id)) and (term := one.term_in(other, lang)):
                tagged = typed.pos and term.pos and typed.pos != term.pos
                kind = "near" if one.likeness < 100 else "homograph" if tagged else "identical"
                found.append(Near(kind, lang, typed, term, other))
    return found


def doublettes_of(bench: Workbench, fiche: Fiche, near: Sequence[Near]) -> list[Near]:
    """The stored fiches that `check` would pair with this one, the surest first.

    Those with `near` terms are judged too, as a slip can change every key of a wording.
    """
    view, finder = bench.indexes.current()
    typed = heading_of(fiche.to_json())
    sharing = Counter(
        fiche_id
        for lang in filter(finder.languages.__contains__, typed.terms)
        for text in typed.terms[lang][:_MOST_NEAR]
        for fiche_id in alike_in_wording(finder.rows, finder.facets.live, lang, text)
    )
    ids = [key for key, _ in sharing.most_common(_MOST_JUDGED)]
    ids += (match.fiche.id for match in near if _one_slip_at_most(match))
    others = filter(None, (view.get(key) for key in dict.fromkeys(ids) if key != fiche.id))
    pairs = filter(None, (judge(heading_of(other.to_json()), typed) for other in others))
    found = []
    for pair in sorted(pairs, key=lambda pair: -pair.confidence)[:_MOST_NEAR]:
        lang = pair.same[0]
        stored, own, _ = pair.agreements[lang]
        found.append(Near("doublette", lang, Term(own), Term(stored), view[pair.first.id]))
    return found


def _one_slip_at_most(match: Near) -> bool:
    return OSA.distance(near_key(match.typed.text), near_key(match.term.text), score_cutoff=1) <= 1


def twin_of(bench: Workbench, fiche: Fiche) -> Fiche | None:
    """The stored fiche that most surely stands for the same concept, if any does."""
    with reported_as("Saving, after a check for doublettes"):
        near = [match for lang in fiche.languages for match in near_terms(bench, fiche, lang)]
        return next((match.fiche for match in doublettes_of(bench, fiche, near)), None)


def remedy_for(bench: Workbench, view: View, languages: Sequence[str], cure: Cure) -> Remedy | None:
    """For the first collision of a view's draft, if it has one."""
    costs = (cost_of(bench, view, lang) for lang in languages)
    if (collision := first_collision(costs)) is None:
        return None
    lang, word = collision.lang, collision.word
    if cure is Cure.WIDEN and collision.widening:
        return Remedy(cure, lang, word, ranks=collision.widening.ranks)
    if cure is Cure.DROP:
        rarer = bench.values(lang).best_first([word, *collision.partners])[-1]
        return Remedy(cure, lang, word, loser=rarer)
    return Remedy(Cure.ACCEPT, lang, word)


def first_collision(costs: Iterable[Cost]) -> WordCost | None:
    return next((word for cost in costs for word in cost.words if word.state == "collides"), None)


def _word_cost(
    table: LiveTable, lang: str, word: str, new: dict[str, int], accepted: tuple[Ruling, ...]
) -> WordCost:
    partners = tuple(table.colliding(word))
    if len(word) < FLOOR or table.is_dropped(word):
        state = "short" if len(word) < FLOOR else "dropped"
    elif partners:
        unsettled = {word, *partners} - {ruling.form for ruling in accepted}
        state = "collides" if word in unsettled and len(unsettled) > 1 else "accepted"
    else:
        state = "alone"
    widening = table.widening(word, partners[:_MOST_WORDS]) if partners else None
    shares = {its: frequency(its, lang) for its in (word, *partners) if partners}
    place, growth = table.address(word), new.get(word, 0)
    return WordCost(lang, word, place, state, word in new, partners, widening, growth, shares)

"""What a fiche would cost if it were saved: Meile's control on each new entry (4.3)."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import NamedTuple

from lexicon.address.scheme import FLOOR, Scheme, scheme_of
from lexicon.address.table import LiveTable, Widening
from lexicon.fiche import Fiche, Term
from lexicon.general.frequency import frequency, rarity, zipf
from lexicon.ruling import Kind, Ruling
from lexicon.text import words
from sessions.workbench import Workbench

_MOST_WORDS = 40
_MOST_NEAR = 5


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
            return f"{rare} is {rarity(shares[rare])}, {common} is not: better left without address"
        return "Both are rare: not worth a wider scheme"


class Near(NamedTuple):
    """`kind` is identical, homograph or near."""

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


def weigh(
    bench: Workbench, fiche: Fiche, languages: Sequence[str]
) -> tuple[list[Cost], list[Near]]:
    """All that the editor shows while typing. Each fiche that is near is named once."""
    near = [
        one for lang in languages if fiche.terms(lang) for one in near_terms(bench, fiche, lang)
    ]
    near.sort(key=lambda one: one.kind != "identical")
    distinct: dict[str, Near] = {}
    for one in near:
        distinct.setdefault(one.fiche.id, one)
    return [cost_of(bench, fiche, lang) for lang in languages], list(distinct.values())


def cost_of(bench: Workbench, fiche: Fiche, lang: str) -> Cost:
    typed = _words(fiche, lang)
    stored = bench.lexicon.get(fiche.id)
    replaced = _words(stored, lang) if stored and not stored.retired else []
    accepted = bench.lexicon.rulings(lang, Kind.ACCEPTED)
    with bench.table(lang) as table:
        distinct = list(dict.fromkeys(typed))
        new = {
            word: table.bits([word]) - table.bits()
            for word in distinct[:_MOST_WORDS]
            if not table.count(word)
        }
        with _as_if_saved(table, replaced, typed):
            costs = tuple(_word_cost(table, lang, word, new, accepted) for word in distinct)
            # Trouble first, so that it stays in view in a small pane.
            ordered = sorted(costs, key=lambda its: (its.state != "collides", not its.spurt))
            return Cost(lang, table.scheme, table.bits(), len(table), tuple(ordered))


def near_terms(bench: Workbench, fiche: Fiche, lang: str) -> list[Near]:
    """The same spelling under another part of speech is a homograph, and no duplicate."""
    found = []
    with bench.neighbours(lang) as neighbours:
        for typed in fiche.terms(lang)[:_MOST_NEAR]:
            others = [one for one in neighbours.near(typed.text) if one.id != fiche.id]
            for one in others[:_MOST_NEAR]:
                if (other := bench.lexicon.get(one.id)) and (term := one.term_in(other, lang)):
                    tagged = typed.pos and term.pos and typed.pos != term.pos
                    kind = "near" if one.likeness < 100 else "homograph" if tagged else "identical"
                    found.append(Near(kind, lang, typed, term, other))
    return found


def twin_of(bench: Workbench, fiche: Fiche) -> Fiche | None:
    """A fiche that has the same term in every language that was typed."""
    same = [
        {near.fiche.id for near in near_terms(bench, fiche, lang) if near.kind == "identical"}
        for lang in fiche.languages
        if fiche.terms(lang)
    ]
    return next(map(bench.lexicon.get, sorted(set.intersection(*same) if same else ())), None)


def accept(bench: Workbench, cost: WordCost) -> str:
    bench.lexicon.rule(Ruling(cost.lang, cost.word, Kind.ACCEPTED))
    return f"{cost.word} shares its address with {', '.join(cost.partners)}."


def widen(bench: Workbench, cost: WordCost) -> str:
    assert cost.widening
    bench.lexicon.adopt(cost.lang, scheme_of([*bench.scheme(cost.lang), *cost.widening.ranks]))
    return (
        f"The scheme for {cost.lang} now reads rank {', '.join(map(str, cost.widening.ranks))} too."
    )


def drop_rarer(bench: Workbench, cost: WordCost) -> str:
    rarer = bench.values(cost.lang).best_first([cost.word, *cost.partners])[-1]
    bench.lexicon.rule(Ruling(cost.lang, rarer, Kind.DROPPED))
    return f"{rarer} has no address now, but is still found."


def _word_cost(
    table: LiveTable, lang: str, word: str, new: dict[str, int], accepted: tuple[Ruling, ...]
) -> WordCost:
    partners = tuple(table.colliding(word))
    if len(word) < FLOOR or table.is_dropped(word):
        state = "short" if len(word) < FLOOR else "dropped"
    elif partners:
        unsettled = {word, *partners} - {ruling.form for ruling in accepted}
        state = "collides" if len(unsettled) > 1 else "accepted"
    else:
        state = "alone"
    widening = table.widening(word, partners[:_MOST_WORDS]) if partners else None
    shares = {its: frequency(its, lang) for its in (word, *partners) if partners}
    place, growth = table.address(word), new.get(word, 0)
    return WordCost(lang, word, place, state, word in new, partners, widening, growth, shares)


def _words(fiche: Fiche, lang: str) -> list[str]:
    return words("\n".join(fiche.texts(lang)))


@contextmanager
def _as_if_saved(table: LiveTable, replaced: list[str], typed: list[str]) -> Iterator[None]:
    """So that a fiche's words meet each other, but not the spellings that they replace."""
    removed = [word for word in replaced if table.remove(word)]
    for word in typed:
        table.add(word)
    try:
        yield
    finally:
        for word in typed:
            table.remove(word)
        for word in removed:
            table.add(word)

"""What a fiche would cost if it were saved: Meile's control on each new entry (4.3)."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from operator import attrgetter
from typing import Literal, NamedTuple

from rapidfuzz.distance import OSA

from lexicon.address.scheme import FLOOR, Scheme
from lexicon.address.table import LiveTable, Widening
from lexicon.consult.neighbours import alike_in_wording, near_key, neighbours
from lexicon.fiche import Fiche, Term
from lexicon.general.frequency import IN_USE, frequency, has_frequencies, rarity, zipf
from lexicon.heading import heading_of
from lexicon.review.doublettes import judge
from lexicon.ruling import Ruling, RulingKind
from lexicon.store.view import Overlay, View
from lexicon.support.progress import reported_as
from lexicon.text import words
from sessions.entering.remedy import Cure, Remedy
from sessions.workbench import Workbench

#: So many typed words are priced, and a wider scheme is sought against so many partners.
_MOST_WORDS = 40
#: So many of a language's terms are looked up, and so many near terms or doublettes are kept.
_MOST_NEAR = 5
#: Of the fiches that share some wording with the typed one, so many are judged as doublettes.
_MOST_JUDGED = 12
#: On the Zipf scale, this is ten times as frequent.
_CLEARLY_COMMONER = 1
#: The likeness of two spellings that differ at most in case and accents.
_SAME_SPELLING = 100

#: How a word stands in the address table. A short word is its own address. A ruling leaves a
#: dropped one without any, and lets an accepted one share its address.
WordState = Literal["short", "alone", "dropped", "accepted", "collides"]
#: A doublette is a whole fiche. The other kinds are those of one term.
NearKind = Literal["doublette", "identical", "homograph", "near"]


@dataclass(frozen=True)
class WordCost:
    """One typed word: its address, and the `partners` that have the same.

    It is `new` if the lexicon lacks it. `growth` is the bits that its letters add to the scheme's
    alphabets. Where it has partners, `frequencies` has its share of running text, and theirs.
    """

    lang: str
    word: str
    address: str
    state: WordState
    new: bool
    partners: tuple[str, ...] = ()
    widening: Widening | None = None
    growth: int = 0
    frequencies: Mapping[str, float] = field(default_factory=dict)

    @property
    def spurt(self) -> bool:
        """Whether the word is new and would make every address longer."""
        return self.new and (self.state == "collides" or self.growth > 0)

    @property
    def verdict(self) -> str:
        """Advice on its collision, from the words' frequencies. It must have partners."""
        shares = self.frequencies
        rare = min(shares, key=shares.__getitem__)
        common = max(shares, key=shares.__getitem__)
        low, high = zipf(shares[rare]), zipf(shares[common])
        if low >= IN_USE:
            return "Both are in real use: worth a wider scheme"
        if high - low >= _CLEARLY_COMMONER:
            verdict = f"{rare} is {rarity(shares[rare])}, {common} is not"
            return f"{verdict}: {rare} needs no address"
        return "Both are rare: not worth a wider scheme"


class Near(NamedTuple):
    """A stored `fiche` whose `term` is like the one that was `typed`."""

    kind: NearKind
    lang: str
    typed: Term
    term: Term
    fiche: Fiche


@dataclass(frozen=True)
class Cost:
    """What a draft's words cost in one language.

    With the draft saved, an address would take so many `bits`, and so many words be `addressed`.
    """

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
    """The cost of a view's draft in one language.

    Its words meet each other, but not the spellings that they replace.
    """
    assert view.draft
    typed = list(dict.fromkeys(words("\n".join(view.draft.fiche.texts(lang)))))
    with bench.table(lang) as stored:
        bits = stored.bits()
        new = [word for word in typed[:_MOST_WORDS] if not stored.count(word)]
        growths = {word: stored.bits([word]) - bits for word in new}
    accepted = view.rulings(lang, RulingKind.ACCEPTED)
    with bench.indexes.drafted_table(view, lang) as table:
        costs = [_word_cost(table, lang, word, growths, accepted) for word in typed]
        # Trouble first, so that it stays in view in a small pane.
        costs.sort(key=lambda cost: (cost.state != "collides", not cost.spurt))
        return Cost(lang, table.scheme, table.bits(), len(table), tuple(costs))


def drafted(bench: Workbench, fiche: Fiche) -> View:
    """The lexicon with a fiche that is not saved."""
    return bench.view.with_draft(Overlay(fiche))


def near_terms(bench: Workbench, fiche: Fiche, lang: str) -> list[Near]:
    """The terms of other fiches that are spelt like this one's, or nearly so."""
    found: list[Near] = []
    view, finder = bench.indexes.current()
    for typed in fiche.terms(lang)[:_MOST_NEAR]:
        near = neighbours(finder.rows, finder.facets.live, lang, typed.text)
        elsewhere = [neighbour for neighbour in near if neighbour.id != fiche.id]
        for neighbour in elsewhere[:_MOST_NEAR]:
            other = view.get(neighbour.id)
            term = neighbour.term_in(other, lang) if other else None
            if other and term:
                kind = _kind_of_match(typed, term, neighbour.likeness)
                found.append(Near(kind, lang, typed, term, other))
    return found


def _kind_of_match(typed: Term, stored: Term, likeness: float) -> NearKind:
    """The same spelling under another part of speech is a homograph, and no duplicate."""
    if likeness < _SAME_SPELLING:
        return "near"
    if typed.pos and stored.pos and typed.pos != stored.pos:
        return "homograph"
    return "identical"


def doublettes_of(bench: Workbench, fiche: Fiche, near: Sequence[Near]) -> list[Near]:
    """The stored fiches that `check` would pair with this one, the surest first.

    Those with `near` terms are judged too, as a slip can change every key of a wording.
    """
    view, finder = bench.indexes.current()
    typed = heading_of(fiche.to_json())
    sharing: Counter[str] = Counter()
    for lang, texts in typed.terms.items():
        if lang in finder.languages:
            for text in texts[:_MOST_NEAR]:
                sharing.update(alike_in_wording(finder.rows, finder.facets.live, lang, text))
    ids = [key for key, _ in sharing.most_common(_MOST_JUDGED)]
    ids += (match.fiche.id for match in near if _one_slip_at_most(match))
    others = filter(None, (view.get(key) for key in dict.fromkeys(ids) if key != fiche.id))
    pairs = filter(None, (judge(heading_of(other.to_json()), typed) for other in others))
    found = []
    for pair in sorted(pairs, key=attrgetter("confidence"), reverse=True)[:_MOST_NEAR]:
        lang = pair.same[0]
        stored_text, typed_text, _ = pair.agreements[lang]
        twin = view[pair.first.id]
        found.append(Near("doublette", lang, Term(typed_text), Term(stored_text), twin))
    return found


def _one_slip_at_most(match: Near) -> bool:
    return OSA.distance(near_key(match.typed.text), near_key(match.term.text), score_cutoff=1) <= 1


def twin_of(bench: Workbench, fiche: Fiche) -> Fiche | None:
    """The stored fiche that most surely stands for the same concept, if any does."""
    with reported_as("Saving, after a check for doublettes"):
        near = [match for lang in fiche.languages for match in near_terms(bench, fiche, lang)]
        return next((match.fiche for match in doublettes_of(bench, fiche, near)), None)


def remedy_for(bench: Workbench, view: View, languages: Sequence[str], cure: Cure) -> Remedy | None:
    """The remedy for the first collision of a view's draft, if it has one.

    Where no wider scheme would help, a request to widen gives the remedy of accepting.
    """
    costs = (cost_of(bench, view, lang) for lang in languages)
    collision = first_collision(costs)
    if collision is None:
        return None
    lang, word = collision.lang, collision.word
    if cure is Cure.WIDEN and collision.widening:
        return Remedy(cure, lang, word, ranks=collision.widening.ranks)
    if cure is Cure.DROP:
        rarer = bench.values(lang).best_first([word, *collision.partners])[-1]
        return Remedy(cure, lang, word, loser=rarer)
    return Remedy(Cure.ACCEPT, lang, word)


def first_collision(costs: Iterable[Cost]) -> WordCost | None:
    """The first word whose collision nobody has accepted."""
    return next((word for cost in costs for word in cost.words if word.state == "collides"), None)


def _word_cost(
    table: LiveTable, lang: str, word: str, growths: dict[str, int], accepted: tuple[Ruling, ...]
) -> WordCost:
    """The cost of a word in a drafted table. `growths` has the growth of each new word."""
    partners = tuple(table.colliding(word))
    state: WordState
    if len(word) < FLOOR:
        state = "short"
    elif table.is_dropped(word):
        state = "dropped"
    elif partners:
        unsettled = {word, *partners} - {ruling.form for ruling in accepted}
        state = "collides" if word in unsettled and len(unsettled) > 1 else "accepted"
    else:
        state = "alone"
    widening = table.widening(word, partners[:_MOST_WORDS]) if partners else None
    shares = {rival: frequency(rival, lang) for rival in (word, *partners)} if partners else {}
    return WordCost(
        lang,
        word,
        table.address(word),
        state,
        new=word in growths,
        partners=partners,
        widening=widening,
        growth=growths.get(word, 0),
        frequencies=shares,
    )

"""Links that lead nowhere or in a circle, and references that could be links."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from functools import cache

from lexicon.changes.references import Referents, resolve
from lexicon.fiche import Fiche
from lexicon.heading import Heading
from lexicon.links import CycleError, FicheOf, Relation, Relinker, Tie, cycle_text, cycles
from lexicon.picklists import relation_of
from lexicon.review.finding import STYLE, Fault, Finding, quoted
from lexicon.text import shortened

#: A message names so many links, and counts the rest.
_MOST_NAMED = 3
#: In characters: a message shows so much of an id.
_ID_SHOWN = 40
_ADDRESS = re.compile(r"\w+://|urn:")

#: The live fiches, by id.
Live = Mapping[str, Heading]


def link_findings(live: Live, fiche_of: FicheOf, *, style: bool) -> Iterator[Finding]:
    """Dangling links, cycles, and references that are kept as properties."""
    linked = {heading.id: heading.links for heading in live.values() if heading.links}
    for holder, links in linked.items():
        dead = [link for link in links if link.to not in live]
        if dead:
            ends = _listed(f"{link.type} {_dead_end(link.to, fiche_of)}" for link in dead)
            message = f"{quoted(live[holder].title(''))} is linked to {ends}"
            yield Finding(Fault.DANGLING_LINK, (holder,), message)
    for cycle in cycles(linked, lambda fiche_id: linked.get(fiche_id, ())):
        message = f"These links make a cycle: {cycle_text(cycle, fiche_of)}"
        yield Finding(Fault.CYCLE, tuple(cycle[:-1]), message)
    for finding in _references(live, fiche_of):
        if style or finding.kind not in STYLE:
            yield finding


def mended_links(findings: Iterable[Finding], live: Live, fiche_of: FicheOf) -> list[Fiche]:
    """The fiches that change: dangling links go or move up, and references become links."""
    relinker, referents_for = Relinker(fiche_of), _referents_in(live)
    for finding in findings:
        fiche_id = finding.ids[0]
        if finding.kind is Fault.DANGLING_LINK:
            _close_gaps(relinker, fiche_id, live)
        else:
            resolve(relinker, fiche_id, referents_for(fiche_id))
    return list(relinker.changed.values())


def _close_gaps(relinker: Relinker, fiche_id: str, live: Live) -> None:
    """Drop a fiche's dangling links. From under a retired fiche, it moves up to live ones."""
    links = relinker.links_of(fiche_id)
    relinker.put(fiche_id, (link for link in links if link.to in live))
    waiting, seen = list(links), set()
    while waiting:
        link = waiting.pop(0)
        if link.type != Relation.BROADER or link.to in seen:
            continue
        seen.add(link.to)
        if link.to in live:
            with suppress(CycleError):
                relinker.add(fiche_id, Tie(Relation.BROADER, link.to))
        else:
            retired = relinker.get(link.to)
            if retired:
                waiting += retired.links


def _referents_in(live: Live) -> Callable[[str], Referents]:
    """A function that gives, by a fiche's id, what its references may name.

    Nothing is gathered until it is called.
    """

    @cache
    def referents(origins_first: bool) -> Referents:
        uses = Counter(heading.origin for heading in live.values())
        origins = {h.origin: h.id for h in live.values() if h.origin and uses[h.origin] == 1}
        ids = {fiche_id: fiche_id for fiche_id in live}
        return Referents(ids | origins if origins_first else origins | ids, live.values)

    def referents_for(fiche_id: str) -> Referents:
        # A fiche whose id was taken came from a file whose other ids probably were too.
        return referents(bool(live[fiche_id].origin))

    return referents_for


def _references(live: Live, fiche_of: FicheOf) -> Iterator[Finding]:
    """The findings on properties that could be links, or that name no single fiche."""
    relinker, referents_for = Relinker(fiche_of), _referents_in(live)
    for heading in filter(_has_references, live.values()):
        outcome = resolve(relinker, heading.id, referents_for(heading.id))
        ties = outcome.resolved
        if ties:
            ends = _listed(f"{tie.relation} {quoted(live[tie.other].title(''))}" for tie in ties)
            message = f"{quoted(heading.title(''))} has as properties what can be links: {ends}"
            yield Finding(Fault.LINK_AS_PROPERTY, (heading.id,), message)
        # An address leads out of a thesaurus on purpose.
        unknown = (value for value in outcome.unknown if not _ADDRESS.match(value))
        doubts = [f"{quoted(value)} names no fiche" for value in unknown]
        doubts += (f"{quoted(value)} is a term of several fiches" for value in outcome.ambiguous)
        if doubts:
            message = f"{quoted(heading.title(''))} has links that are only text: {_listed(doubts)}"
            yield Finding(Fault.UNKNOWN_LINK, (heading.id,), message)


def _has_references(heading: Heading) -> bool:
    return any(trait.name == "extra" and relation_of(trait.value) for trait in heading.traits)


def _dead_end(fiche_id: str, fiche_of: FicheOf) -> str:
    """What a dangling link leads to, for a message."""
    fiche = fiche_of(fiche_id)
    if fiche:
        return f"{fiche.name()}, which is retired"
    return f"id {shortened(fiche_id, _ID_SHOWN)}, which is not in the lexicon"


def _listed(texts: Iterable[str]) -> str:
    items = list(texts)
    more = f"; and {len(items) - _MOST_NAMED:,} more" if len(items) > _MOST_NAMED else ""
    return "; ".join(items[:_MOST_NAMED]) + more

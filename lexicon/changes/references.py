"""References: properties such as `broader` that name another fiche, by its id or by a term.

A file's links are read as references, since its ids need not be the lexicon's. They become links
once the fiche that they name is known. One that names none stays a property, so nothing is lost.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, partial

from lexicon.fiche import Fiche, ForeignJson, ForeignText, Property
from lexicon.heading import Heading
from lexicon.links import CycleError, Relation, Relinker, Tie
from lexicon.picklists import relation_of
from lexicon.text import caseless, join_values, split_values

RELATIONS = frozenset(Relation)
_TEXT_AND_TARGET = re.compile(r"(.+) \((\S+)\)", re.DOTALL)
_LISTED = re.compile(r"\s*[,;\n]\s*")


def text_and_target(value: str) -> tuple[str, str]:
    """The two parts of `bridge (c2)`, as TBX and our tables give a link.

    Any other value is both the text and the target.
    """
    pair = _TEXT_AND_TARGET.fullmatch(value)
    return (pair[1], pair[2]) if pair else (value, value)


def bare_targets(cell: str) -> str:
    """A cell of links without the terms, which are only there to be read."""
    links = map(text_and_target, split_values(cell))
    return join_values(target for _, target in links)


def reference_name(heading: str, role: str) -> str:
    """What the cells of a column of links are called, as properties."""
    return heading if role not in RELATIONS or relation_of(heading) == role else role


def has_references(fiche: Fiche) -> bool:
    """Whether any property, at any level of the fiche, has the name of a relation."""
    return any(relation_of(item.name) for level in _levels(fiche) for item in level)


def links_as_references(fiche: Fiche) -> Fiche:
    """The fiche with its links turned into references. A retired one is left as it is."""
    if not fiche.links or fiche.retired:
        return fiche
    named = (Property(link.type, join_values([link.to])) for link in fiche.links)
    return replace(fiche, links=(), extra=(*fiche.extra, *named))


class Referents:
    """Finds the fiche that a reference names.

    `ids` maps each id that a reference may use to the fiche's own. A term counts if just one other
    fiche has it, in the first of the `groups` that has it at all.
    """

    def __init__(self, ids: Mapping[str, str], *groups: Callable[[], Iterable[Heading]]) -> None:
        self._ids = ids
        # Each is only gone through once a term is sought in it.
        self._holders = [cache(partial(_by_term, group)) for group in groups]

    def named_by(self, value: str, asking: str) -> list[str]:
        """The ids that a reference on the fiche `asking` names. Empty unless all are known.

        There is one, or several if people have listed them with commas.
        """
        found = self._id_named(value, asking)
        if found:
            return [found]
        listed = [self._id_named(part, asking) for part in _LISTED.split(value) if part]
        return listed if all(listed) else []

    def _id_named(self, value: str, asking: str) -> str:
        """The id of the one fiche, other than `asking`, that the value names, or nothing."""
        text, target = text_and_target(value)
        # Data tools write 12.0 for 12 in a column that has empty cells.
        for name in (value, target, value.removesuffix(".0")):
            found = self._ids.get(name)
            if found:
                return "" if found == asking else found
        ids = self.having(value, asking) or self.having(text, asking)
        return ids.pop() if len(ids) == 1 else ""

    def having(self, term: str, asking: str) -> set[str]:
        """The other fiches with this term, in the first group that has any."""
        for holders in self._holders:
            others = holders().get(caseless(term), set()) - {asking}
            if others:
                return others
        return set()


@dataclass
class Resolution:
    """What came of one fiche's references."""

    #: The ties that the resolved references stood for, whether or not they were there already.
    resolved: list[Tie] = field(default_factory=list)
    #: The values that name no live fiche.
    unknown: list[str] = field(default_factory=list)
    #: The values that are a term of several fiches.
    ambiguous: list[str] = field(default_factory=list)
    #: For each reference that would have closed a cycle, its path in words.
    refused: list[str] = field(default_factory=list)


def resolve(relinker: Relinker, fiche_id: str, referents: Referents) -> Resolution:
    """Turn a fiche's references into links, in `relinker`."""
    resolver = _Resolver(relinker, fiche_id, referents)
    fiche = relinker.get(fiche_id)
    if fiche and not fiche.retired:
        stripped = _with_properties(fiche, resolver.unresolved)
        relinker.changed[fiche_id] = replace(stripped, links=relinker.links_of(fiche_id))
    return resolver.outcome


class _Resolver:
    """Links one fiche to what its references name, and notes the outcome."""

    def __init__(self, relinker: Relinker, fiche_id: str, referents: Referents) -> None:
        self._relinker = relinker
        self._id = fiche_id
        self._referents = referents
        self.outcome = Resolution()

    def unresolved(self, extra: Sequence[Property]) -> tuple[Property, ...]:
        """Link what these properties name, and give what is left of them."""
        if not any(relation_of(item.name) for item in extra):
            return tuple(extra)
        return tuple(dict.fromkeys(rest for item in extra for rest in self._rest_of(item)))

    def _rest_of(self, item: Property) -> list[Property]:
        """Link what one property names, and give the properties that stay in its place."""
        # Another program's key is that program's to change.
        if not relation_of(item.name) or isinstance(item, ForeignText | ForeignJson):
            return [item]
        relation = Relation(relation_of(item.name))
        values = split_values(item.value)
        left = [value for value in values if not self._link(relation, value)]
        if item.name in RELATIONS:
            return [Property(item.name, join_values([value])) for value in left]
        if len(left) == len(values):
            return [item]
        return [Property(item.name, join_values(left))] if left else []

    def _link(self, relation: Relation, value: str) -> bool:
        """Link what the value names, and say whether all of it is then linked."""
        outcome = self.outcome
        ties = [Tie(relation, other) for other in self._referents.named_by(value, self._id)]
        if not ties:
            if self._relinker.has(self._id, Tie(relation, value)):
                return True
            if self._referents.having(value, self._id):
                outcome.ambiguous.append(value)
            else:
                outcome.unknown.append(value)
            return False
        try:
            for tie in ties:
                self._relinker.add(self._id, tie)
        except CycleError as error:
            outcome.refused.append(error.path)
            return False
        outcome.resolved += ties
        return True


def _by_term(headings: Callable[[], Iterable[Heading]]) -> dict[str, set[str]]:
    """For each term, in lower case, the ids of the fiches that have it."""
    holders = defaultdict(set)
    for heading in headings():
        for texts in heading.terms.values():
            for text in texts:
                holders[caseless(text)].add(heading.id)
    return holders


def _levels(fiche: Fiche) -> Iterator[tuple[Property, ...]]:
    """The extra properties of the fiche, of each section and of each term."""
    yield fiche.extra
    for section in fiche.languages.values():
        yield section.extra
        for term in section.terms:
            yield term.extra


def _with_properties(
    fiche: Fiche, change: Callable[[Sequence[Property]], tuple[Property, ...]]
) -> Fiche:
    """The fiche after `change` has been made to the extra properties of each level."""
    result = replace(fiche, extra=change(fiche.extra))
    for lang, section in fiche.languages.items():
        if section.extra or any(term.extra for term in section.terms):
            terms = tuple(replace(term, extra=change(term.extra)) for term in section.terms)
            changed = replace(section, terms=terms, extra=change(section.extra))
            result = result.with_section(lang, changed)
    return result

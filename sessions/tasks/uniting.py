"""Making one fiche of several, with a choice wherever they differ.

Nothing is lost. A value that is not chosen stays as an extra property, such as `other definition`,
and the other fiches are retired whole.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import reduce
from typing import NamedTuple

from lexicon.changes.amend import Amendment, Verb, amended
from lexicon.changes.unite import united
from lexicon.errors import FichierError
from lexicon.fiche import Fiche
from lexicon.fields import FicheField, filled_fields
from lexicon.store.transaction import Transaction
from lexicon.text import join_values, shortened, split_values
from sessions import edits
from sessions.tasks.linking import move_links

#: For some fields, the id of the fiche whose value alone is kept. Any other field keeps all.
Choices = Mapping[FicheField, str]
#: The room that a step's label has for all the titles together.
_TITLES_WIDTH = 100


class Contest(NamedTuple):
    """A field, and its text on each of the fiches."""

    field: FicheField
    texts: list[str]


def to_unite(get: Callable[[str], Fiche | None], ids: Sequence[str]) -> list[Fiche]:
    """The fiches with these ids. They must be two or more, distinct and live."""
    if len(ids) < 2 or len(set(ids)) < len(ids):
        raise FichierError("Uniting takes two fiches or more, each named once.")
    return [edits.live_fiche(get, fiche_id) for fiche_id in ids]


def contests(fiches: Sequence[Fiche]) -> list[Contest]:
    """The fields that two of the fiches have filled in differently."""
    filled = [filled_fields(fiche) for fiche in fiches]
    every = dict.fromkeys(field for fields in filled for field in fields)
    found = (Contest(field, [fields.get(field, "") for fields in filled]) for field in every)
    return [
        contest
        for contest in found
        # Two regions make two terms, which is no contest.
        if len(set(contest.texts) - {""}) > 1 and contest.field.name != "region"
    ]


def union(fiches: Sequence[Fiche], choices: Choices) -> Fiche:
    """The first fiche, with what the others bring."""
    parts = list(fiches)
    set_aside = []
    # Details first: a choice of terms may take away the term that they belong to.
    for field, texts in sorted(contests(fiches), key=lambda contest: not contest.field.term):
        if field not in choices:
            continue
        chosen = texts[[fiche.id for fiche in fiches].index(choices[field])]
        for place, text in enumerate(texts):
            giving_way = _giving_way(field, text, chosen)
            if giving_way:
                before = parts[place]
                parts[place] = amended(before, giving_way)
                set_aside.append(_keeping(field, giving_way.value or text))
                if field.name == "term":
                    set_aside += _keeping_details(before, parts[place])
    result = reduce(united, parts)
    for keeping in set_aside:
        result = amended(result, keeping)
    ids = {fiche.id for fiche in fiches}
    return replace(result, links=tuple(link for link in result.links if link.to not in ids))


def unite(ids: Sequence[str], choices: Choices | None = None) -> edits.Edit[Fiche]:
    """Unite some fiches under the first one's id, and lead the others' links to it."""

    def make(transaction: Transaction) -> Fiche:
        fiches = to_unite(transaction.get, ids)
        titles = dict.fromkeys(shortened(fiche.title(), edits.TITLE_WIDTH) for fiche in fiches)
        transaction.label = f"unite {shortened(' and '.join(titles), _TITLES_WIDTH)}"
        save_union(transaction, fiches, choices or {})
        move_links(transaction, dict.fromkeys(ids[1:], ids[0]))
        return transaction[ids[0]]

    return edits.Edit("unite", make)


def save_union(transaction: Transaction, fiches: Sequence[Fiche], choices: Choices) -> None:
    """Store the union under the first one's id, and retire the others. `move_links` must follow."""
    for other in fiches[1:]:
        transaction.save(replace(other, retired=True))
    transaction.save(union(fiches, choices))


def _giving_way(field: FicheField, text: str, chosen: str) -> Amendment | None:
    """What takes out of a fiche all of this field that the chosen one lacks."""
    if field.name in ("term", "subject"):
        others = [value for value in split_values(text) if value not in split_values(chosen)]
        return Amendment(Verb.REMOVE, field, join_values(others)) if others else None
    return Amendment(Verb.SET, field, "") if text and text != chosen else None


def _keeping_details(before: Fiche, after: Fiche) -> list[Amendment]:
    """The amendments that keep the details of the terms which a fiche has lost."""
    left = filled_fields(after)
    had = filled_fields(before)
    return [
        _keeping(field, text) for field, text in had.items() if field not in left and field.term
    ]


def _keeping(field: FicheField, text: str) -> Amendment:
    """The amendment that keeps a value which was not chosen, as an extra property."""
    name = field.property or field.name
    # On the language and not on the term, which may itself have been set aside.
    label = f"other {name} of {field.term}" if field.term else f"other {name}"
    return Amendment(Verb.ADD, FicheField("extra", field.lang, property=label), text)

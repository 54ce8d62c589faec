"""Every kind of change to a lexicon. `Workbench.apply` makes an edit into one step.

An edit reads what it needs from its transaction, so it acts on the lexicon as it is by then.
Importing, pruning, uniting, linking and changes of many fiches work out their own.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Generic, TypeVar

from lexicon.errors import FichierError
from lexicon.fiche import Fiche
from lexicon.links import FicheOf
from lexicon.ruling import Ruling
from lexicon.store import revert as reverting
from lexicon.store.field_merge import merge_documents, resolve
from lexicon.store.record import HIDDEN, LANGUAGES, RULINGS, SCHEME, SETTINGS, THESAURUS
from lexicon.store.step import Step, StepKind
from lexicon.store.transaction import Transaction
from lexicon.store.view import Overlay
from lexicon.text import shortened

T = TypeVar("T", covariant=True)

#: The editor has a line for each language in view.
_MOST_SHOWN = 7
#: A message quotes no more than this of an id, which may be anything that a user typed.
ID_WIDTH = 40
#: A label that names several fiches has so much room for each title.
TITLE_WIDTH = 30


@dataclass(frozen=True)
class Edit(Generic[T]):
    """A change that is yet to be made: `make` writes it into a transaction.

    `label` finishes the sentence "Undone: …".
    """

    label: str
    make: Callable[[Transaction], T]
    kind: StepKind = StepKind.EDIT


def no_such_fiche(fiche_id: str) -> FichierError:
    """The error for an id that a user has named, and that no fiche has."""
    return FichierError(f"There is no fiche with the id {shortened(fiche_id, ID_WIDTH)}.")


def live_fiche(fiche_of: FicheOf, fiche_id: str) -> Fiche:
    """The fiche that a user has named. It is refused if it is retired, or not there."""
    fiche = fiche_of(fiche_id)
    if fiche is None:
        raise no_such_fiche(fiche_id)
    if fiche.retired:
        raise FichierError(f"The fiche {fiche.name()} is retired. Restore it first.")
    return fiche


def save(fiche: Fiche) -> Edit[Fiche]:
    """Store a fiche as it is given, in place of any that has its id."""

    def make(transaction: Transaction) -> Fiche:
        return transaction.save(fiche)

    return Edit(_label("save", fiche), make)


def add(fiche: Fiche) -> Edit[Fiche]:
    """Save a fiche, and take in any language that it brings."""

    def make(transaction: Transaction) -> Fiche:
        add_languages(fiche.languages).make(transaction)
        return transaction.save(fiche)

    return Edit(_label("add", fiche), make)


def save_draft(opened: Fiche | None, draft: Overlay) -> Edit[Fiche]:
    """Save an edit of `opened`, keeping what has happened to the fiche in the meantime."""

    def make(transaction: Transaction) -> Fiche:
        fiche = draft.fiche
        current = transaction.get(fiche.id)
        if opened and current and current != opened:
            typed = replace(fiche, changed=transaction.time, changed_by=transaction.author)
            merged = merge_documents(opened.to_json(), typed.to_json(), current.to_json())
            fiche = Fiche.from_json(merged)
        for ruling in draft.rulings:
            rule(ruling).make(transaction)
        for lang, scheme in draft.schemes.items():
            adopt(lang, scheme).make(transaction)
        return transaction.save(fiche)

    return Edit(_label("save", draft.fiche), make)


def retire(fiche: Fiche) -> Edit[Fiche]:
    """Take a fiche out of use. It stays in the file, and can be restored."""
    return _amend("retire", fiche, partial(replace, retired=True))


def restore(fiche: Fiche) -> Edit[Fiche]:
    """Bring a retired fiche back."""
    return _amend("restore", fiche, partial(replace, retired=False))


def settle(fiche: Fiche, side: str) -> Edit[Fiche]:
    """Settle the first of a fiche's merge conflicts for `ours` or `theirs`."""

    def settled(current: Fiche) -> Fiche:
        if not fiche.conflicts or current.conflicts[:1] != fiche.conflicts[:1]:
            raise FichierError("That conflict has been settled or changed meanwhile. Look again.")
        return Fiche.from_json(resolve(current.to_json(), side))

    return _amend("settle a conflict in", fiche, settled)


def rule(ruling: Ruling) -> Edit[None]:
    """Store a ruling, in place of any that has its key."""

    def make(transaction: Transaction) -> None:
        transaction.put(RULINGS, ruling.to_json())

    return Edit(f"the ruling on {ruling.form}", make)


def withdraw(ruling: Ruling) -> Edit[None]:
    """The reverse of `rule`."""

    def make(transaction: Transaction) -> None:
        transaction.remove(RULINGS, ruling.key)

    return Edit(f"withdraw the ruling on {ruling.form}", make)


def adopt(lang: str, scheme: Sequence[int]) -> Edit[None]:
    """Make a scheme the one that gives a language's words their addresses."""

    def make(transaction: Transaction) -> None:
        _set(transaction, SCHEME + lang, scheme)

    return Edit(f"adopt a scheme for {lang}", make)


def show_languages(shown: Sequence[str]) -> Edit[None]:
    """Show these languages, adding new ones, and hide the rest. No term is touched."""

    def make(transaction: Transaction) -> None:
        if not shown:
            raise FichierError("At least one language must stay in view.")
        every = list(dict.fromkeys([*transaction.view.languages(), *shown]))
        _set(transaction, LANGUAGES, every)
        _set(transaction, HIDDEN, [lang for lang in every if lang not in shown])

    return Edit("the choice of languages", make)


def add_languages(langs: Iterable[str]) -> Edit[list[str]]:
    """Take in new languages. Gives those left hidden, because too many are in view."""
    wanted = list(dict.fromkeys(langs))

    def make(transaction: Transaction) -> list[str]:
        view = transaction.view
        new = [lang for lang in wanted if lang not in view.languages()]
        room = max(_MOST_SHOWN - len(view.shown_languages()), 0)
        hidden = new[room:]
        if new:
            _set(transaction, LANGUAGES, view.languages() + new)
        if hidden:
            _set(transaction, HIDDEN, (view.setting(HIDDEN) or []) + hidden)
        return hidden

    return Edit("add languages", make)


def describe_thesauri(schemes: Mapping[str, Sequence[str]]) -> Edit[None]:
    """Keep what a thesaurus says of itself, for its export. A bare mention changes nothing."""

    def make(transaction: Transaction) -> None:
        known = transaction.view.thesauri() if schemes else {}
        for address, statements in schemes.items():
            if not set(statements) <= set(known.get(address, ())):
                _set(transaction, THESAURUS + address, statements)

    return Edit("describe a thesaurus", make)


def revert(step: Step) -> Edit[reverting.Reverted]:
    """Take back a step of any run, sparing later work."""

    def make(transaction: Transaction) -> reverting.Reverted:
        return reverting.revert(transaction, step)

    return Edit(f"undo {step.label}", make)


def _amend(verb: str, fiche: Fiche, amended: Callable[[Fiche], Fiche]) -> Edit[Fiche]:
    """An edit of the fiche as it is by then, which may differ from the one given."""

    def make(transaction: Transaction) -> Fiche:
        current = transaction.get(fiche.id)
        if current is None:
            raise FichierError(f"{shortened(fiche.title())} has been removed meanwhile.")
        return transaction.save(amended(current))

    return Edit(_label(verb, fiche), make)


def _set(transaction: Transaction, setting: str, values: Iterable[object]) -> None:
    transaction.put(SETTINGS, {"id": setting, "value": list(values)})


def _label(verb: str, fiche: Fiche) -> str:
    return f"{verb} {shortened(fiche.title())}"

"""One change to one field of a fiche, as it is made to many fiches at once.

Values are compared exactly, with case and accents: a change may be meant for just that difference.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import StrEnum

from lexicon.changes.respelling import retyped
from lexicon.changes.unite import both, may_become_one, united_term
from lexicon.errors import FichierError
from lexicon.fiche import STATUSES, Fiche, Property, Section, Term, edited_property
from lexicon.fields import EVERY_LANGUAGE, FicheField
from lexicon.languages import split_tag
from lexicon.picklists import gender_of, pos_of, status_of
from lexicon.text import SOURCES_APART, clean, clean_term, nfc, shortened, split_values

#: The fields of text that can hold several values, and what stands between those.
_APART = {"source": SOURCES_APART, "note": "\n", "definition": "\n", "context": "\n"}
#: What makes no sense as the same text in every language.
_OWN_TO_A_LANGUAGE = ("term", "definition", "context", "gender", "region")


class Verb(StrEnum):
    """What an amendment does to its field."""

    SET = "set"
    ADD = "add"
    REMOVE = "remove"
    #: Some text inside each value.
    REPLACE = "replace"
    #: A whole value.
    RENAME = "rename"


@dataclass(frozen=True)
class Amendment:
    """A change to one field. To replace or rename, `value` is the old text."""

    verb: Verb
    field: FicheField
    value: str
    new: str = ""

    def __str__(self) -> str:
        field, value, new = self.field, _quoted(self.value), _quoted(self.new)
        return {
            Verb.SET: f"set {field} to {value}" if self.value else f"clear {field}",
            Verb.ADD: f"add {value} to {field}",
            Verb.REMOVE: f"remove {value} from {field}",
            Verb.REPLACE: f"replace {value} with {new} in {field}",
            Verb.RENAME: f"rename the {field} {value} to {new}",
        }[self.verb]


def amendment(verb: Verb, field: FicheField, value: str, new: str = "") -> Amendment:
    """An amendment from what a user typed, cleaned and checked."""
    if verb is Verb.REPLACE:
        # Here a space may be just what is meant.
        value, new = nfc(value), nfc(new)
    elif verb is Verb.RENAME:
        new = _cleaned(field, new)
    else:
        value = _cleaned(field, value)
    if not value and verb is not Verb.SET:
        raise FichierError(f"Say what to {verb}. To empty a field, set it to nothing.")
    if verb is Verb.RENAME and not new:
        raise FichierError("Say what the new name is.")
    writes = value and verb in (Verb.SET, Verb.ADD)
    if writes and field.lang == EVERY_LANGUAGE and field.name in _OWN_TO_A_LANGUAGE:
        raise FichierError(f"Name the language of the {field}, as in {field}:fr.")
    return Amendment(verb, field, value, new)


def amended(fiche: Fiche, change: Amendment) -> Fiche:
    """The fiche after the change, which may leave it as it was."""
    field = change.field
    if field.lang:
        languages = fiche.languages if field.lang == EVERY_LANGUAGE else [field.lang]
        for lang in languages:
            fiche = fiche.with_section(lang, _amended_section(fiche.section(lang), change))
        return fiche
    if field.name == "subject":
        subjects = _amended_values(fiche.subjects, change, split_values(change.value))
        return replace(fiche, subjects=tuple(subjects))
    if field.name == "extra":
        return replace(fiche, extra=_amended_extra(fiche.extra, change))
    if field.name == "source":
        return replace(fiche, source=_amended_text(fiche.source, change))
    return replace(fiche, note=_amended_text(fiche.note, change))


def _amended_section(section: Section, change: Amendment) -> Section:
    field = change.field
    if field.name == "definition":
        return replace(section, definition=_amended_text(section.definition, change))
    if field.name == "extra" and not field.term:
        return replace(section, extra=_amended_extra(section.extra, change))
    if field.name == "term":
        return replace(section, terms=_amended_terms(section.terms, change))
    terms = (
        _amended_detail(term, change) if field.term in ("", term.text) else term
        for term in section.terms
    )
    return replace(section, terms=tuple(terms))


def _amended_detail(term: Term, change: Amendment) -> Term:
    name = change.field.name
    if name == "extra":
        return replace(term, extra=_amended_extra(term.extra, change))
    return replace(term, **{name: _amended_text(getattr(term, name), change)})  # type: ignore[arg-type]


def _amended_terms(terms: tuple[Term, ...], change: Amendment) -> tuple[Term, ...]:
    given = [clean_term(text) for text in split_values(change.value)]
    if change.verb is Verb.SET:
        # A text stands twice only where it did before, as for a noun and a verb.
        had = Counter(term.text for term in terms)
        texts: list[str] = []
        for text in given:
            if texts.count(text) < max(had[text], 1):
                texts.append(text)
        return retyped(terms, texts)
    if change.verb is Verb.ADD:
        known = {term.text for term in terms}
        return (*terms, *(Term(text) for text in dict.fromkeys(given) if text not in known))
    if change.verb is Verb.REMOVE:
        return tuple(term for term in terms if term.text not in given)
    return _rewritten_terms(terms, change)


def _rewritten_terms(terms: tuple[Term, ...], change: Amendment) -> tuple[Term, ...]:
    """The terms after replacing or renaming.

    Two spellings may become one term, which has the details of both. Homographs stay apart.
    """
    kept: list[Term] = []
    earlier_texts: list[str] = []
    for old in terms:
        text = _rewritten(old.text, change)
        term = old if text == old.text else replace(old, text=clean_term(text))
        for place, other in enumerate(kept):
            if earlier_texts[place] != old.text and may_become_one(other, term):
                kept[place] = united_term(other, term)
                break
        else:
            if term.text:
                kept.append(term)
                earlier_texts.append(old.text)
    return tuple(kept)


def _amended_extra(extra: tuple[Property, ...], change: Amendment) -> tuple[Property, ...]:
    """The properties after the change. If it alters any, those of its name end up together."""
    name = change.field.property
    old = {item.value: item for item in extra if item.name == name}
    values = _amended_values(list(old), change, [change.value] if change.value else [])
    if values == list(old):
        return extra
    place = next((n for n, item in enumerate(extra) if item.name == name), len(extra))
    gone = next((item for value, item in old.items() if value not in values), None)
    new = (old.get(value) or edited_property(gone, name, value) for value in values)
    return (*extra[:place], *new, *(item for item in extra[place:] if item.name != name))


def _amended_text(text: str, change: Amendment) -> str:
    apart = _APART.get(change.field.name)
    if change.verb is Verb.SET:
        return change.value
    if change.verb is Verb.ADD:
        # A status, like a gender, has room for one value. So it is only filled where it is empty.
        if not apart:
            return text or change.value
        return both(text, change.value, apart)
    if change.verb is Verb.REPLACE or text == change.value or not apart:
        return _rewritten(text, change)
    return apart.join(_amended_values(text.split(apart), change, [change.value]))


def _amended_values(values: Sequence[str], change: Amendment, given: list[str]) -> list[str]:
    """A field's several values after the change. `given` are those that the change names."""
    if change.verb is Verb.SET:
        return list(dict.fromkeys(given))
    if change.verb is Verb.ADD:
        return [*values, *(value for value in dict.fromkeys(given) if value not in values)]
    if change.verb is Verb.REMOVE:
        return [value for value in values if value not in given]
    rewritten = [_rewritten(value, change) for value in values]
    if rewritten == list(values):
        return rewritten
    return list(dict.fromkeys(filter(None, rewritten)))


def _rewritten(value: str, change: Amendment) -> str:
    """What replacing, renaming or removing leaves of one value."""
    if change.verb is Verb.REPLACE and change.value in value:
        return clean(value.replace(change.value, change.new))
    return change.new if value == change.value else value


def _cleaned(field: FicheField, typed: str) -> str:
    """A typed value as the field stores it. What is no status or no region is refused."""
    value = clean(typed)
    if field.name == "status" and value:
        if not status_of(value):
            raise FichierError(f"{_quoted(value)} is no status; use {', '.join(STATUSES)}.")
        return status_of(value)
    if field.name == "region" and value:
        tag = split_tag(f"und-{value}")
        if not tag:
            raise FichierError(f"{_quoted(value)} is no region; write a code such as CH.")
        _, region = tag
        return region
    if field.name == "pos":
        return pos_of(value)
    return gender_of(value) if field.name == "gender" else value


def _quoted(text: str) -> str:
    return f"“{shortened(text, 40)}”"

"""A fiche, for reading."""

from collections.abc import Sequence

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from lexicon.changes.conflict import local_time, side_name
from lexicon.fiche import Fiche, Term
from lexicon.languages import language_name
from lexicon.schema import Json
from lexicon.text import flowed, shortened, visible
from sessions.entering.cost import Near
from sessions.entering.draft import Replaced
from sessions.tasks.linking import LinkGroup
from tui.show.links import LinkLines
from tui.show.runs import Hanging, Run
from tui.show.style import BAD, GOOD, MARK, QUIET, STRONG, WARN, TextPart, hint, line

_LONGEST_SHOWN = 3000
#: A status or an id is cut to this length.
_LONGEST_LABEL = 20
#: A term or an author that a sentence names is cut to this length.
_LONGEST_NAME = 30
_LONGEST_DETAILS = 120
_LONGEST_IN_ROW = 200
_LONGEST_SIDE = 300
_STATUS_SIGNS = {"preferred": ("✓", GOOD), "admitted": ("○", ""), "deprecated": ("✗", BAD)}
_OTHER_STATUS = ("·", QUIET)
_NEAR_KINDS = {
    "doublette": ("same ", WARN),
    "identical": ("same term ", QUIET),
    "homograph": ("homograph ", GOOD),
    "near": ("near ", QUIET),
}


def term_text(term: Term, text: Text | None = None) -> Text:
    """A term with its grammar and its status. A styled `text` may stand for the term's own."""
    details = term.grammar()
    if text and not (details or term.status):
        return text
    return line(text or term.text, hint(f"  {details}" if details else ""), status_text(term))


def status_text(term: Term) -> Text:
    """A term's status with its sign, to follow the term. It is empty if there is none."""
    sign, style = _STATUS_SIGNS.get(term.status, _OTHER_STATUS)
    status = shortened(term.status, _LONGEST_LABEL)
    return line((f" {sign} {status}", style)) if status else Text()


def marks_of(terms: Sequence[Term]) -> Text:
    """The grammar and the status of the terms on a line, in their order."""
    if len(terms) == 1:
        return line(hint(terms[0].grammar()), status_text(terms[0]))
    if not any(term.status for term in terms):
        return Text()
    return hint(" | ").join(line(_STATUS_SIGNS.get(term.status, _OTHER_STATUS)) for term in terms)


def replaced_line(replaced: Replaced) -> Text:
    """A warning that a term's details go with it, and the key that hands them to its successor."""
    term = replaced.term
    values = [getattr(term, name) for name in ("status", "pos", "gender", "region")]
    names = [name for name in ("context", "source", "note") if getattr(term, name)]
    details = ", ".join([*filter(None, values), *names, *(item.name for item in term.extra)])
    gone = shortened(term.text, _LONGEST_NAME)
    successor = shortened(replaced.successor, _LONGEST_NAME)
    warning = f"! {gone} goes, and with it: {shortened(details, _LONGEST_DETAILS)}."
    return line((warning, WARN), f" ^e gives these to {successor}." if successor else "")


def stamp_line(fiche: Fiche) -> str:
    """A fiche's id, and when and by whom it was last changed."""
    by = f" by {shortened(fiche.changed_by, _LONGEST_NAME)}" if fiche.changed_by else ""
    return f"id {shortened(fiche.id, _LONGEST_LABEL)} · changed {local_time(fiche.changed)}{by}"


def terms_line(fiche: Fiche, lang: str) -> Text:
    """A language's terms on one line, the best first."""
    return Text(" | ").join(map(term_text, fiche.ranked_terms(lang)))


def fiche_view(
    fiche: Fiche, languages: Sequence[str], *, card: bool = False, links: Sequence[LinkGroup] = ()
) -> RenderableType:
    """A whole fiche, under a warning if it is retired or has conflicts.

    Those of `languages` that it lacks are named. Of any other language, only the terms show.
    On a `card`, which has room for it, its filing and its links come before the terms.
    """
    filing = {"subject": " | ".join(fiche.subjects), "source": fiche.source}
    filed = hint("  ").join(_labelled(name, value) for name, value in filing.items() if value)
    about: list[RenderableType] = [filed] if filed else []
    if links:
        about.append(LinkLines(links))
    table = Hanging(_language_rows(fiche, languages))
    body: list[RenderableType] = [*about, table] if card else [table, *about]
    body += [
        _labelled(name, value) for name, value in (("note", fiche.note), *fiche.extra) if value
    ]
    flags: list[TextPart] = [("Retired\n", WARN)] if fiche.retired else []
    flags += (_conflict(item, first=place == 0) for place, item in enumerate(fiche.conflicts))
    # Each flag ends in a line break, and the last of them would leave a blank line.
    return Group(line(*flags)[:-1], *body) if flags else Group(*body)


def _language_rows(fiche: Fiche, languages: Sequence[str]) -> list[tuple[Run, Text]]:
    """The terms with their details. Each language's code labels its first term."""
    rows: list[tuple[Run, Text]] = []

    def add_row(label: str, text: Text) -> None:
        rows.append(((visible(label), QUIET), text))

    def add_details(*pairs: tuple[str, str]) -> None:
        for name, value in pairs:
            if value:
                add_row("", _labelled(name, value))

    for lang in languages:
        section = fiche.section(lang)
        if section and not section.terms:
            add_row(lang, hint("no term"))
        for place, term in enumerate(fiche.ranked_terms(lang)):
            add_row("" if place else lang, term_text(term, line((term.text, STRONG))))
            add_details(("context", term.context), ("source", term.source), ("note", term.note))
            add_details(*term.extra)
        add_details(("definition", section.definition), *section.extra)
    for lang in fiche.languages:
        if lang not in languages and fiche.terms(lang):
            add_row(lang, terms_line(fiche, lang))
    lacking = [lang for lang in languages if not fiche.section(lang)]
    if lacking:
        add_row("", hint(f"no term in {', '.join(lacking)}"))
    return rows


def _labelled(name: str, value: str) -> Text:
    return line((f"{shortened(name)}: ", QUIET), flowed(shortened(value, _LONGEST_SHOWN)))


def side_by_side(fiches: Sequence[Fiche], languages: Sequence[str]) -> RenderableType:
    """Several fiches in columns of equal width."""
    table = Table.grid(expand=True, padding=(0, 2))
    for _ in fiches:
        table.add_column(ratio=1)
    table.add_row(*(fiche_view(fiche, languages) for fiche in fiches))
    return table


def near_line(near: Near) -> Text:
    """A stored term that is near to a typed one: how near, and its fiche's other terms."""
    others = (
        near.fiche.title(lang)
        for lang in near.fiche.languages
        if lang != near.lang and near.fiche.terms(lang)
    )
    kind = _NEAR_KINDS[near.kind]
    tags = f" {near.term.pos}, yours is {near.typed.pos}" if near.kind == "homograph" else ""
    rest = hint(shortened(" · ".join(["", *others]), _LONGEST_IN_ROW))
    text = shortened(near.term.text, _LONGEST_IN_ROW)
    return line(kind, hint(f"{near.lang} "), text, tags, rest)


def conflict_value(value: object) -> str:
    """One side of a conflict. A term is shown by its text."""
    items = value if isinstance(value, list) else [value]
    texts = (item.get("text", item) if isinstance(item, dict) else item for item in items)
    if value in (None, []):
        return "(removed)"
    return shortened(" | ".join(map(str, texts)), _LONGEST_SIDE)


def conflict_place(path: Sequence[str]) -> str:
    """Where a conflict is, in words: the gender of the German term Steg."""
    match path:
        case ["retired", *_]:
            return "whether it is retired"
        case ["languages", lang, "terms", text, *detail]:
            term = f"the {language_name(lang)} term {text}"
            return term if detail in ([], ["text"]) else f"the {' '.join(detail)} of {term}"
        case ["languages", lang, *rest]:
            return " ".join(["the", language_name(lang), *rest])
        case _:
            return f"the {' '.join(path)}"


def _conflict(conflict: Json, *, first: bool) -> Text:
    """A conflict with its two sides. Only the `first` has keys, since they settle one at a time."""

    def said(side: str) -> str:
        value = conflict[side]
        if conflict["path"] == ["retired"]:
            return "retire the fiche" if value else "keep it"
        return conflict_value(value)

    def side_line(key: str, side: str) -> Text:
        sign = key if first else "·"
        return line((f"  {sign} ", MARK), said(side), hint(f"  {side_name(conflict, side)}\n"))

    warning = f"! Changed in two ways: {conflict_place(conflict['path'])}\n"
    return line((warning, WARN), side_line("<", "ours"), side_line(">", "theirs"))

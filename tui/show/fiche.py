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
_STATUS_SIGNS = {"preferred": ("✓", GOOD), "admitted": ("○", ""), "deprecated": ("✗", BAD)}

_NEAR_KINDS = {
    "doublette": ("same ", WARN),
    "identical": ("same term ", QUIET),
    "homograph": ("homograph ", GOOD),
    "near": ("near ", QUIET),
}


def term_text(term: Term, text: Text | None = None) -> Text:
    details = term.grammar()
    if text and not (details or term.status):
        return text
    return line(text or term.text, hint(f"  {details}" if details else ""), status_text(term))


def status_text(term: Term) -> Text:
    sign, style = _STATUS_SIGNS.get(term.status, ("·", QUIET))
    return line((f" {sign} {shortened(term.status, 20)}", style)) if term.status else Text()


def marks_of(terms: Sequence[Term]) -> Text:
    """The grammar and the status of the terms on a line, in their order."""
    if len(terms) == 1:
        return line(hint(terms[0].grammar()), status_text(terms[0]))
    if not any(term.status for term in terms):
        return Text()
    return hint(" | ").join(line(_STATUS_SIGNS.get(term.status, ("·", QUIET))) for term in terms)


def replaced_line(replaced: Replaced) -> Text:
    term = replaced.term
    short = [getattr(term, name) for name in ("status", "pos", "gender", "region")]
    named = [name for name in ("context", "source", "note") if getattr(term, name)]
    details = [*filter(None, short), *named, *(item.name for item in term.extra)]
    goes = f"! {shortened(term.text, 30)} goes, and with it: {shortened(', '.join(details), 120)}."
    keep = f" ^e gives these to {shortened(replaced.successor, 30)}." if replaced.successor else ""
    return line((goes, WARN), keep)


def stamp_line(fiche: Fiche) -> str:
    by = f" by {shortened(fiche.changed_by, 30)}" if fiche.changed_by else ""
    return f"id {shortened(fiche.id, 20)} · changed {local_time(fiche.changed)}{by}"


def terms_line(fiche: Fiche, lang: str) -> Text:
    return Text(" | ").join(map(term_text, fiche.ranked_terms(lang)))


def fiche_view(
    fiche: Fiche, languages: Sequence[str], *, card: bool = False, links: Sequence[LinkGroup] = ()
) -> RenderableType:
    """Those of `languages` that the fiche lacks are named. Of any other, only the terms show.

    On a `card`, which has room for it, its filing and its links come before the terms.
    """
    rows: list[tuple[Run, Text]] = []

    def add_row(label: str, text: Text) -> None:
        rows.append(((visible(label), QUIET), text))

    def labelled(name: str, value: str) -> Text:
        return line((f"{shortened(name)}: ", QUIET), flowed(shortened(value, _LONGEST_SHOWN)))

    def details(*pairs: tuple[str, str]) -> None:
        for name, value in pairs:
            if value:
                add_row("", labelled(name, value))

    for lang in languages:
        section = fiche.section(lang)
        if section and not section.terms:
            add_row(lang, hint("no term"))
        for place, term in enumerate(fiche.ranked_terms(lang)):
            add_row("" if place else lang, term_text(term, line((term.text, STRONG))))
            details(("context", term.context), ("source", term.source), ("note", term.note))
            details(*term.extra)
        details(("definition", section.definition), *section.extra)
    for lang in (lang for lang in fiche.languages if lang not in languages and fiche.terms(lang)):
        add_row(lang, terms_line(fiche, lang))
    if lacking := [lang for lang in languages if not fiche.section(lang)]:
        add_row("", hint(f"no term in {', '.join(lacking)}"))
    filing = {"subject": " | ".join(fiche.subjects), "source": fiche.source}
    filed = hint("  ").join(labelled(name, value) for name, value in filing.items() if value)
    remarks = [labelled(*pair) for pair in (("note", fiche.note), *fiche.extra) if pair[1]]
    about: list[RenderableType] = [filed] if filed else []
    if links:
        about.append(LinkLines(links))
    table = Hanging(rows)
    body: list[RenderableType] = [*about, table] if card else [table, *about]
    body += remarks
    flags: list[TextPart] = [("Retired\n", WARN)] if fiche.retired else []
    flags += (_conflict(item, first=not place) for place, item in enumerate(fiche.conflicts))
    return Group(line(*flags)[:-1], *body) if flags else Group(*body)


def side_by_side(fiches: Sequence[Fiche], languages: Sequence[str]) -> RenderableType:
    table = Table.grid(expand=True, padding=(0, 2))
    for _ in fiches:
        table.add_column(ratio=1)
    table.add_row(*(fiche_view(fiche, languages) for fiche in fiches))
    return table


def near_line(near: Near) -> Text:
    others = (
        near.fiche.title(lang)
        for lang in near.fiche.languages
        if lang != near.lang and near.fiche.terms(lang)
    )
    kind = _NEAR_KINDS[near.kind]
    tags = f" {near.term.pos}, yours is {near.typed.pos}" if near.kind == "homograph" else ""
    rest = hint(shortened(" · ".join(["", *others]), 200))
    return line(kind, hint(f"{near.lang} "), shortened(near.term.text, 200), tags, rest)


def conflict_value(value: object) -> str:
    """One side of a conflict. A term is shown by its text."""
    items = value if isinstance(value, list) else [value]
    texts = (item.get("text", item) if isinstance(item, dict) else item for item in items)
    return "(removed)" if value in (None, []) else shortened(" | ".join(map(str, texts)), 300)


def conflict_place(path: Sequence[str]) -> str:
    """Where a conflict is, in words: the gender of the German term Steg."""
    if path[0] != "languages" or len(path) == 1:
        return f"the {' '.join(path)}" if path[0] != "retired" else "whether it is retired"
    name, rest = language_name(path[1]), path[2:]
    if rest[:1] != ["terms"] or len(rest) == 1:
        return " ".join(["the", name, *rest])
    term = f"the {name} term {rest[1]}"
    return term if rest[2:] in ([], ["text"]) else f"the {' '.join(rest[2:])} of {term}"


def _conflict(conflict: Json, *, first: bool) -> Text:
    """Only the first conflict has keys, since they settle one at a time."""

    def said(side: str) -> str:
        value = conflict[side]
        if conflict["path"] == ["retired"]:
            return "retire the fiche" if value else "keep it"
        return conflict_value(value)

    return line(
        (f"! Changed in two ways: {conflict_place(conflict['path'])}\n", WARN),
        *(
            line(
                (f"  {key if first else '·'} ", MARK),
                said(side),
                hint(f"  {side_name(conflict, side)}\n"),
            )
            for key, side in (("<", "ours"), (">", "theirs"))
        ),
    )

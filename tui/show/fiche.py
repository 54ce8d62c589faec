"""A fiche, for reading."""

from collections.abc import Sequence

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from lexicon.conflict import local_time, side_name
from lexicon.fiche import Fiche, Property, Term
from lexicon.languages import language_name
from lexicon.schema import Json
from lexicon.text import shortened
from sessions.cost import Near
from tui.show.style import BAD, GOOD, MARK, QUIET, STRONG, WARN, Part, grid, hint, line

_LONGEST_SHOWN = 3000
_TAGS = {"noun": "n", "verb": "v", "adjective": "a", "adverb": "adv"}


def tag(term: Term) -> str:
    """Meile's short tag, as in ménager v and ménager a."""
    return _TAGS.get(term.pos, shortened(term.pos, 20))


def term_text(term: Term, text: Text | None = None) -> Text:
    grammar = shortened(term.gender, 20) or tag(term)
    details = " ".join(filter(None, (grammar, shortened(term.region, 20))))
    status = {"deprecated": (" ✗ deprecated", BAD), "preferred": (" ✓ preferred", GOOD)}
    return line(
        text or term.text, (f" {details}" * bool(details), QUIET), status.get(term.status, "")
    )


def terms_line(fiche: Fiche, lang: str) -> Text:
    return Text(" | ").join(map(term_text, fiche.ranked_terms(lang)))


def fiche_view(fiche: Fiche, languages: Sequence[str], *, history: bool = True) -> RenderableType:
    """`languages` are shown even where the fiche lacks them. Others are only counted."""
    table = grid(columns=2)

    def detail(name: str, value: str) -> None:
        if value:
            table.add_row(
                "", line((f"{shortened(name)}: ", QUIET), shortened(value, _LONGEST_SHOWN))
            )

    def extra(properties: Sequence[Property]) -> None:
        for name, value in properties:
            detail(name, value)

    for lang in languages:
        section = fiche.section(lang)
        if not section.terms:
            table.add_row(hint(lang), hint("no term"))
        for place, term in enumerate(fiche.ranked_terms(lang)):
            table.add_row(hint("" if place else lang), term_text(term, line((term.text, STRONG))))
            for name in ("context", "source", "note"):
                detail(name, getattr(term, name))
            extra(term.extra)
        detail("definition", section.definition)
        extra(section.extra)
    detail("subject", " | ".join(fiche.subjects))
    detail("source", fiche.source)
    detail("note", fiche.note)
    extra(fiche.extra)
    detail("hidden languages", ", ".join(lang for lang in fiche.languages if lang not in languages))
    if history:
        by = f" by {fiche.changed_by}" * bool(fiche.changed_by)
        table.add_row("", hint(f"{shortened(fiche.id)} · changed {local_time(fiche.changed)}{by}"))
    flags: list[Part] = [("Retired\n", WARN)] * fiche.retired
    flags += (_conflict(item, first=not place) for place, item in enumerate(fiche.conflicts))
    return Group(line(*flags)[:-1], table) if flags else table


def side_by_side(fiches: Sequence[Fiche], languages: Sequence[str]) -> RenderableType:
    table = Table.grid(expand=True, padding=(0, 2))
    for _ in fiches:
        table.add_column(ratio=1)
    table.add_row(*(fiche_view(fiche, languages, history=False) for fiche in fiches))
    return table


def near_line(near: Near) -> Text:
    others = (
        near.fiche.title(lang)
        for lang in near.fiche.languages
        if lang != near.lang and near.fiche.terms(lang)
    )
    kind = {"identical": ("same ", WARN), "near": ("near ", QUIET)}.get(
        near.kind, ("homograph ", GOOD)
    )
    tags = f" {tag(near.term)}, yours is {tag(near.typed)}" * (near.kind == "homograph")
    rest = hint(shortened(" · ".join(["", *others]), 200))
    return line(kind, hint(f"{near.lang} "), shortened(near.term.text, 200), tags, rest)


def _place(path: Sequence[str]) -> str:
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
        if isinstance(value, list) and all(isinstance(item, str) for item in value):
            value = " | ".join(value)
        text = value.get("text", value) if isinstance(value, dict) else value
        return "(removed)" if value is None else shortened(str(text), 300)

    return line(
        (f"! Changed in two ways: {_place(conflict['path'])}\n", WARN),
        *(
            line(
                (f"  {key if first else '·'} ", MARK),
                said(side),
                hint(f"  {side_name(conflict, side)}\n"),
            )
            for key, side in (("<", "ours"), (">", "theirs"))
        ),
    )

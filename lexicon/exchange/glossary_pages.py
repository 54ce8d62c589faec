"""A glossary as Markdown, or as one self-contained HTML page that prints well."""

import re
from collections.abc import Callable, Iterator

from lexicon.consult.glossary import KeywordGlossary
from lexicon.exchange.pages import html_text, page_opening
from lexicon.fiche import Fiche, Term
from lexicon.languages import Tag, language_name
from lexicon.text import shortened, visible
from lexicon.varieties import is_variety, terms_for

_STYLE = """
table { border-collapse: collapse; width: 100%; table-layout: fixed; }
th, td { text-align: start; vertical-align: top; padding: .2rem .5rem; overflow-wrap: anywhere; }
thead th { border-bottom: 2px solid #111; }
tbody { border-top: 1px solid #bbb; }
tr { break-inside: avoid; }
tr > :first-child[scope] { width: 18%; }
ul { columns: 14rem; }
"""
_UNKNOWN = "Not in the lexicon"
_SUBJECTS_WIDTH = 40

Lookup = Callable[[str], Fiche]


def markdown(glossary: KeywordGlossary, fiche_of: Lookup) -> Iterator[str]:
    """The lines of the glossary in Markdown: a heading for each keyword, over its fiches."""
    yield f"# {_title(glossary)}\n"
    for keyword in glossary.keywords:
        yield f"## {markdown_text(keyword.label)}\n"
        for fiche in (fiche_of(heading.id) for heading in keyword.headings):
            about = _about(fiche)
            aside = f" ({markdown_text(about)})" if about else ""
            yield f"- **{markdown_text(_terms(fiche, glossary.source))}**{aside}"
            for lang in glossary.targets:
                terms = _terms(fiche, lang)
                if terms:
                    yield f"  - {lang}: {markdown_text(terms)}"
        yield ""
    if glossary.unknown:
        yield f"## {_UNKNOWN}\n"
        yield from (f"- {markdown_text(word)}" for word in glossary.unknown)


def html(glossary: KeywordGlossary, fiche_of: Lookup) -> Iterator[str]:
    """The lines of the glossary as a web page: one table, with a row for each fiche."""
    languages = [glossary.source, *glossary.targets]
    title = _title(glossary)
    yield page_opening(title, _STYLE)
    names = ["Keyword", *map(language_name, languages), "Subject and source"]
    headings = "".join(f'<th scope="col">{html_text(name)}</th>' for name in names)
    yield f"<h1>{html_text(title)}</h1>\n<table>\n<thead><tr>{headings}</tr></thead>"
    for keyword in glossary.keywords:
        yield "<tbody>"
        for place, fiche in enumerate(fiche_of(heading.id) for heading in keyword.headings):
            label = "" if place else html_text(keyword.label)
            cells = (
                f'<td lang="{lang}" dir="auto">{html_text(_terms(fiche, lang))}</td>'
                for lang in languages
            )
            yield f'<tr><th scope="row">{label}</th>{"".join(cells)}'
            yield f'<td class="about">{html_text(_about(fiche))}</td></tr>'
        yield "</tbody>"
    yield "</table>"
    if glossary.unknown:
        items = "".join(f"<li>{html_text(word)}</li>" for word in glossary.unknown)
        yield f'<h2>{_UNKNOWN}</h2>\n<ul lang="{glossary.source}">{items}</ul>'
    yield "</html>"


def markdown_text(text: str) -> str:
    """Users' text, with nothing in it left for Markdown to act on."""
    return re.sub(r"([\\`*_\[\]<>|#&~]|^[-+])", r"\\\1", visible(" ".join(text.split())))


def _title(glossary: KeywordGlossary) -> str:
    targets = ", ".join(map(language_name, glossary.targets))
    return f"Glossary: {language_name(glossary.source)} to {targets}"


def _terms(fiche: Fiche, language: str) -> str:
    """A fiche's terms in a language. Deprecated ones and those of other regions are marked."""
    tag = Tag.of(language)

    def marked(term: Term) -> str:
        is_foreign = tag.region and not is_variety(tag.lang, term.region, tag.region)
        marks = [
            term.region if is_foreign else "",
            term.status if term.status == "deprecated" else "",
        ]
        return f"{term.text} ({', '.join(filter(None, marks))})" if any(marks) else term.text

    return "; ".join(map(marked, terms_for(fiche, tag)))


def _about(fiche: Fiche) -> str:
    """A fiche's subjects and source."""
    subjects = shortened(", ".join(fiche.subjects), _SUBJECTS_WIDTH)
    return " · ".join(filter(None, (subjects, fiche.source)))

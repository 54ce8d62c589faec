"""Searching, asking for examples, glossing, and writing glossaries."""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

import click

from lexicon.fiche import Fiche
from lexicon.languages import Tag
from lexicon.schema import Json
from lexicon.text import counted, shortened
from tui.cli import options
from tui.cli.output import emit, remark, show

if TYPE_CHECKING:
    from lexicon.consult.gloss import Item
    from sessions.tasks.asking import Example

_SHOWN = 30
_ID_WIDTH = 20
#: For so many fiches or fewer, a search leaves the others on disk.
_MOST_GLANCED = 500

targets_option = click.option(
    "--to",
    type=options.TAGS,
    multiple=True,
    required=True,
    help="One language or several: fr,pt-BR.",
)


def _flat(lists: tuple[list[str], ...]) -> list[str]:
    """The languages of a repeated `--to`, each once."""
    return list(dict.fromkeys(lang for langs in lists for lang in langs))


def _queries(text: tuple[str, ...], file: Path | None) -> list[str]:
    """The words on the command line as one query, or each line of the file as one."""
    from lexicon.consult.ask import checked_query

    typed = [" ".join(text)] if text else []
    return [checked_query(query) for query in options.items(typed, file, "a text")]


# A bound form such as -nahme is a text, not a run of options.
@click.command(context_settings={"ignore_unknown_options": True, "help_option_names": ["--help"]})
@click.argument("text")
@click.option("--lang", type=options.LANGUAGE, help="Search just this language.")
@click.option("--subject", default="", help="Just the fiches of this subject.")
@click.option("--limit", type=click.IntRange(1), help=f"Default: {_SHOWN}, or all with --json.")
@options.as_json
def search(text: str, lang: str | None, subject: str, limit: int | None, as_json: bool) -> None:
    """Find fiches, ignoring case, accents and endings.

    \b
    "eau"           that whole term
    *ification      a word that ends so; hydro* begins so
    fr:eau          in one language
    text:felling    a word of a definition, context or note
    subject:waste   likewise source: status: pos: by: id:   (a|b is either)
    missing:it      also missing:definition, has:context
    changed:today   or 2026-12, or >2026-11-30; likewise created:
    under:5194      narrower than the fiche with that id, at any depth
    is:retired      or is:conflict
    -subject:waste  the opposite of a filter

    \b
    Example:
      fichier search bruecke
      fichier search ména10 --lang fr
      fichier search "subject:waste missing:it"
    """
    from lexicon.consult.order import Order
    from tui.show.hits import advice, beyond

    most = limit or (None if as_json else _SHOWN)
    glance = most is not None and most <= _MOST_GLANCED
    with options.workbench(glance=glance) as bench:
        shown = bench.view.shown_languages()
        query = options.query(bench, text).within(lang or "").about(subject)
        hits = bench.search(query, Order(lang or shown[0]), by_units=True, near=True)
        ids = hits.lazy_ids()[:most]
        fiches: Iterable[Fiche] = map(bench.view.__getitem__, ids)
        # A pager can hold up the printing, and on Windows an open file cannot be saved.
        fiches = list(fiches) if glance else fiches
        missed = beyond(hits) or ("" if hits else advice(query))
    if as_json:
        for fiche in fiches:
            emit(fiche.to_json() | ({"near": True} if hits.near else {}))
    else:
        if ids:
            _show_terms(fiches, list(dict.fromkeys([*shown, lang or ""])))
        found = counted(len(hits), "near spelling" if hits.near else "fiche")
        remark(f"{found} found" + (f", {len(ids)} shown." if len(ids) < len(hits) else "."))
    if missed:
        remark(missed)


def _show_terms(fiches: Iterable[Fiche], langs: list[str]) -> None:
    from tui.show.fiche import terms_line
    from tui.show.style import grid, hint

    table = grid(columns=3)
    for fiche in fiches:
        for place, code in enumerate(filter(fiche.terms, langs)):
            label = "" if place else shortened(fiche.id, _ID_WIDTH)
            table.add_row(hint(label), hint(code), terms_line(fiche, code))
        table.add_row()
    show(table)


@click.command()
@options.source
@targets_option
@click.argument("text", nargs=-1)
@options.listed
@click.option("--limit", type=click.IntRange(1), help="Answers for each query.")
@options.as_json
def ask(
    source: str,
    to: tuple[list[str], ...],
    text: tuple[str, ...],
    file: Path | None,
    limit: int | None,
    as_json: bool,
) -> None:
    """Give the best examples for a phrase (Dicautom).

    _Underscores_ mark the fragment that matters; the rest is context.

    \b
    Example:
      fichier ask --from de --to fr "ein verzinktes _Stahlblechgehäuse_"
    """
    from sessions.tasks.asking import best_examples, require_languages
    from tui.show.reply import examples_view
    from tui.show.style import WARN, heading, line

    queries, targets = _queries(text, file), _flat(to)
    with options.workbench() as bench:
        require_languages(bench, source, *targets)
        for query in queries:
            reply = best_examples(bench, query, source, targets, limit)
            if as_json:
                answers = [_answer_json(example, [source, *targets]) for example in reply.found]
                emit({"query": query, "answers": answers, "unanswered": reply.unanswered})
            else:
                show(heading(query), examples_view(reply.found, source, targets))
                if reply.unanswered:
                    show(line(("No example for: ", WARN), ", ".join(reply.unanswered)))


def _answer_json(example: "Example", tags: list[str]) -> Json:
    from lexicon.varieties import terms_for

    terms: Json = {}
    for tag in map(Tag.of, tags):
        terms.setdefault(tag.lang, [term.to_json() for term in terms_for(example.fiche, tag)])
    answer = example.answer
    return {"id": example.fiche.id, "units": answer.units, "near": answer.near, "terms": terms}


def _item_json(item: "Item") -> Json:
    from lexicon.consult.agreement import named

    tags = {"tags": named(item.agreement.shared)} if item.agreement else {}
    parts = {"parts": [part.text for part in item.parts]} if item.parts else {}
    return {"source": item.source, "targets": item.targets, "by": item.by, **tags, **parts}


@click.command()
@options.source
@click.option("--to", "target", type=options.TAG, required=True, help="The draft's language.")
@click.argument("text", nargs=-1)
@options.listed
@options.as_json
def gloss(
    source: str, target: str, text: tuple[str, ...], file: Path | None, as_json: bool
) -> None:
    """Draft a translation word for word (Wall).

    \b
    Example:
      fichier gloss --from de --to en "wegen dieser Schüler"
    """
    from sessions.tasks.asking import require_languages, word_for_word
    from tui.show.reply import gloss_view

    sentences = _queries(text, file)
    with options.workbench() as bench:
        require_languages(bench, source, target)
        for sentence in sentences:
            items = word_for_word(bench, sentence, source, target)
            if as_json:
                emit({"items": list(map(_item_json, items))})
            else:
                show(gloss_view(items))


@click.command()
@click.argument("arguments", nargs=-1, metavar="[TEXTFILE]")
@options.source
@targets_option
@click.option("-o", "--output", type=options.UserPath(), required=True, help="A .md or .html file.")
def glossary(
    arguments: tuple[str, ...], source: str, to: tuple[list[str], ...], output: Path
) -> None:
    """Write a glossary for a text, or the whole keyword index.

    For a glossary to hand to a client, see `export`, with html or docx.

    \b
    Example:
      fichier glossary --from de --to fr,en -o index.html
    """
    from lexicon.languages.names import known_tag
    from sessions.tasks.asking import require_languages
    from sessions.tasks.exporting import write_glossary

    # In `--to fr en`, the second language arrives as an argument.
    arguments = tuple(map(options.expanded, arguments))
    files = [name for name in arguments if Path(name).exists() or not known_tag(name)]
    more = [options.TAGS(name) for name in arguments if name not in files]
    if len(files) > 1:
        raise click.UsageError("Give at most one text file.")
    text = "\n".join(options.read_lines(Path(files[0]))) if files else None
    with options.workbench() as bench:
        targets = _flat((*to, *more))
        require_languages(bench, source, *targets)
        count = write_glossary(bench, output, text, source, targets)
    remark(f"Wrote {counted(count, 'keyword')} to {output}.")

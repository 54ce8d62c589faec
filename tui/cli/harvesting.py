"""Finding terms in documents, and their equivalents in parallel text."""

from contextlib import closing
from itertools import islice
from pathlib import Path

import click

from lexicon.support.collector import paused_collector
from lexicon.text import counted
from tui.cli import options
from tui.cli.output import emit, progress_shown, remark, show


@click.command()
@click.argument("paths", nargs=-1, required=True, type=options.UserPath(), metavar="PATH…")
@options.lang
@click.option(
    "--limit", type=click.IntRange(1), default=100, metavar="N", help="At most N. Default: 100."
)
@options.as_json
def extract(paths: tuple[Path, ...], lang: str, limit: int, as_json: bool) -> None:
    """List the likely terms of documents.

    The best come first, each with a sentence. A PATH is a folder or a file: text, Markdown, HTML,
    Word, PDF, or parallel text. What the lexicon has, or you have rejected, is left out, but no
    lexicon is needed. A file that cannot be read is named on standard error, and the others are
    still read.

    \b
    Example:
      fichier extract manuals --lang de
      fichier extract report.pdf memory.tmx --lang en --limit 500 --json
    """
    from lexicon.texts.collection import Gathering
    from lexicon.texts.terms.extraction import term_candidates
    from sessions.texts.candidates import Rejections, read_texts, unknown
    from tui.show.harvest import candidates_table

    with paused_collector(), options.workbench(needed=False) as bench:
        gathering = Gathering()
        read = read_texts(gathering, gathering.files_at(options.matching(paths)), lang)
        rejections = Rejections(bench.view, lang)
        with closing(unknown(bench, term_candidates(read.text), lang)) as lacking:
            wanted = (candidate for candidate in lacking if candidate not in rejections)
            found = list(islice(wanted, limit))
    if as_json:
        for candidate in found:
            emit(candidate.to_json())
    elif found:
        show(candidates_table(found))
    more = " --limit gives more." if len(found) == limit else ""
    summary = f"{counted(len(found), 'new candidate')} in {read.summary}.{more}"
    remark("\n".join([*read.remarks, summary]))


@click.command()
@click.argument("terms", nargs=-1, metavar="[TERM…]")
@click.option("--from", "source", type=options.LANGUAGE, required=True, help="The terms' language.")
@click.option(
    "--to", "target", type=options.LANGUAGE, required=True, help="That of the equivalents."
)
@options.listed
@click.option(
    "--texts",
    multiple=True,
    type=options.UserPath(),
    metavar="FILE",
    help="Parallel text, or a folder of it. Default: the lexicon's fiches.",
)
@options.as_json
def suggest(
    terms: tuple[str, ...],
    source: str,
    target: str,
    file: Path | None,
    texts: tuple[Path, ...],
    as_json: bool,
) -> None:
    """Find the equivalents of terms in translation memories.

    It reads XLIFF, TMX, PO, and tables with languages as their headings; without --texts, the
    lexicon's own fiches. A memory is prepared once, and is then cached. Where there is no
    evidence, nothing is offered.

    \b
    Example:
      fichier suggest --from en --to de "sliding bearing" --texts memory.tmx
      fichier suggest --from fr --to it --file terms.txt
    """
    from lexicon import limits
    from lexicon.support.apart import building_apart
    from sessions.texts.own_texts import suggester_from_files, suggester_from_lexicon
    from tui.show.harvest import suggestions_for

    if source == target:
        raise click.UsageError(f"--from and --to are both {source}.")
    asked = options.items(terms, file, "TERM")
    for term in asked:
        limits.require_within(term, limits.TERM, "A term")
    if texts:
        with progress_shown(), building_apart(while_typing=False):
            suggester, remarks = suggester_from_files(options.matching(texts), source, target)
        if remarks:
            remark("\n".join(remarks))
    else:
        with options.workbench() as bench:
            suggester = suggester_from_lexicon(bench, source, target)
    for term in asked:
        found = suggester.suggest(term)
        if as_json:
            emit({"term": term, "suggestions": [suggestion.to_json() for suggestion in found]})
        else:
            show(suggestions_for(term, found, source, target))

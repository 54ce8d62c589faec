"""Checking translations."""

import gc
from pathlib import Path
from typing import TYPE_CHECKING

import click

from lexicon.errors import FichierError
from lexicon.languages import Tag
from lexicon.support.collector import paused_collector
from lexicon.text import counted
from tui.cli import options
from tui.cli.output import emit, remark, show

if TYPE_CHECKING:
    from lexicon.texts.verification import Alarm


@click.command()
@click.argument("files", nargs=-1, required=True, type=options.UserPath(), metavar="FILE…")
@click.option("--from", "source", type=options.TAG, help="The source, if the file does not say.")
@click.option("--to", "target", type=options.TAG, help="The translation's language, likewise.")
@click.option("-o", "--output", type=options.UserPath(), help="A report, as .html or .xlsx.")
@click.option("--encoding", default="", help="That of the files, if it is guessed wrongly.")
@options.as_json
def verify(
    files: tuple[Path, ...],
    source: str | None,
    target: str | None,
    output: Path | None,
    encoding: str,
    as_json: bool,
) -> int:
    """Check translations against the lexicon. Exits 1 if a term is missing or deprecated.

    It reads XLIFF, TMX, PO, and tables with languages as their headings, and never changes them.
    A file that cannot be read is named on standard error, after "fichier:", and also exits 1.

    \b
    Example:
      fichier verify manual.sdlxliff
      fichier verify strings.xlsx --from en --to de -o report.html
    """
    from lexicon.texts.parallel.reading import Direction
    from sessions.tasks.verifying import FileCheck, require_report_file, write_report

    if source and source == target:
        raise click.UsageError(f"--from and --to are both {source}.")
    direction = Direction(*(Tag.of(tag) if tag else None for tag in (source, target)))
    paths = options.matching(files)
    reported: list[Alarm] = []
    summaries: list[str] = []
    failed = False
    with paused_collector(), options.workbench() as bench:
        if output:
            require_report_file(bench, output, paths)
        for path in paths:
            check = FileCheck(bench, path, direction, encoding)
            count = 0
            try:
                for alarm in check.alarms():
                    count += 1
                    _print(alarm, as_json)
                    if output:
                        reported.append(alarm)
            except FichierError as error:
                summaries.append(f"Not checked to its end: {error}")
                remark(f"fichier: {error}")
                failed = True
            else:
                summaries.append(check.outcome(count, check.ignored))
                remark("\n".join([*check.remarks(), summaries[-1]]))
                failed = failed or count > 0
        if output:
            write_report(output, reported, summaries)
            remark(f"Wrote {counted(len(reported), 'finding')} to {output}.")
        # Collecting the millions of word forms would add a tenth to the wait, for nothing.
        gc.freeze()
    return 1 if failed else 0


def _print(alarm: "Alarm", as_json: bool) -> None:
    if as_json:
        emit(_alarm_json(alarm))
    else:
        from tui.show.alarms import told

        show(told(alarm))


def _alarm_json(alarm: "Alarm") -> dict[str, object]:
    segment = alarm.segment
    return {
        "kind": str(alarm.kind),
        "file": str(segment.file),
        "segment": segment.name,
        "id": alarm.ids[0],
        "term": alarm.term,
        "expected": alarm.expected,
        "from": str(segment.source_tag),
        "to": str(segment.target_tag),
        "source": segment.source,
        "target": segment.target,
    }

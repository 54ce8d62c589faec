"""Checking, pruning, and the memory report."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from lexicon.text import counted
from tui.cli import options
from tui.cli.output import emit, remark, show

if TYPE_CHECKING:
    from sessions.workbench import Workbench

_ROWS_A_PAGE = 10


@click.command()
@options.as_json
def check(as_json: bool) -> int:
    """List what may be wrong in the lexicon. Exits 1 if there is anything.

    \b
    Example:
      fichier check
    """
    from sessions import reports
    from tui.show.style import WARN, hint, line

    with options.workbench() as bench:
        findings = reports.check(bench)
    for finding in findings:
        if as_json:
            emit({"kind": finding.kind, "ids": finding.ids, "message": finding.message})
        else:
            show(
                line(
                    (finding.kind, WARN), f"  {finding.message}  ", hint(" ".join(finding.ids[:6]))
                )
            )
    remark(f"{counted(len(findings), 'finding')}.")
    return 1 if findings else 0


@click.command()
@options.lang
@options.budget
@click.option("--apply", is_flag=True, help="Take every proposal, as one session.")
@click.option("--revert", is_flag=True, help="Take back the last applied session.")
@click.option(
    "--report", type=options.UserPath(), help="Write the last applied session as Markdown."
)
@options.as_json
def prune(
    lang: str, budget: int | None, apply: bool, revert: bool, report: Path | None, as_json: bool
) -> None:
    """Propose what the lexicon could do without (Meile, Reifler, Wall).

    \b
    Example:
      fichier prune --lang fr --budget 30
      fichier prune --lang fr --apply --report pruned.md
      fichier prune --lang fr --revert
    """
    from sessions.exporting import write_text
    from sessions.pruning import applied
    from tui.show.changes import spared_lines

    if apply and revert:
        raise click.UsageError("Choose one of --apply and --revert.")
    if report and not report.absolute().parent.is_dir():
        raise click.UsageError(f"There is no folder {report.parent} for the report.")
    with options.workbench(write=apply or revert) as bench:
        if revert:
            reverted = bench.apply(applied.revert(lang)).result
            remark("\n".join([f"Reverted {reverted.label}.", *spared_lines(reverted)]))
        elif apply or not report:
            _propose(bench, lang, budget, apply, as_json)
        if report:
            record = applied.last_session(bench.view, lang, standing=False)
            write_text(bench, report, applied.report(record))


def _propose(bench: "Workbench", lang: str, budget: int | None, apply: bool, as_json: bool) -> None:
    from sessions.pruning.session import DROP, Session
    from tui.show.pruning import totals_view
    from tui.show.style import STRONG, WARN, hint, line

    session = Session(bench, lang, budget, only_keeps=True)
    proposals = session.pending()
    session.decide(proposals, DROP)
    if apply:
        proposals = [proposal for proposal in proposals if session.verdict(proposal) == DROP]
        if proposals or session.scheme != bench.scheme(lang):
            session.apply()
    for its in proposals:
        if as_json:
            subject = {"word": its.word} if its.word else {"ids": its.ids}
            emit({"kind": its.kind, **subject, "why": its.why, "saving": its.saving})
        else:
            show(line((its.kind, WARN), "  ", (its.title, STRONG), hint(f"  {its.why}")))
    if not as_json:
        show("", totals_view(session.before, session.totals()))
    done = (
        f"applied; `prune --lang {lang} --revert` takes it back"
        if apply and proposals
        else "listed"
    )
    remark(f"{counted(len(proposals), 'proposal')} {done}.")


@click.command()
@options.lang
@options.as_json
def memory(lang: str, as_json: bool) -> None:
    """Report what one language costs to store and to consult (Wall, Reifler).

    \b
    Example:
      fichier memory --lang de
    """
    from sessions.reports import memory_report
    from tui.show.memory import PAGES, row_line
    from tui.show.style import heading, hint

    with options.workbench() as bench:
        report = memory_report(bench, lang)
    if as_json:
        emit(report.to_json())
        return
    for title, make in PAGES.items():
        page = make(report)
        most = max((row.value for row in page.rows), default=0)
        rows = page.rows if title == "Lengths" else page.rows[:_ROWS_A_PAGE]
        show(heading(title), hint(page.about), *(row_line(row, page, most, 78) for row in rows), "")


COMMANDS = [check, prune, memory]

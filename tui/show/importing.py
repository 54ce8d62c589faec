"""The report of an import."""

from collections.abc import Iterator, Mapping

from rich.text import Text

from lexicon.exchange.formats import FORMATS
from lexicon.text import counted, shortened
from sessions.importing import Outcome
from tui.show.address import COLLISION_IS_A_COST
from tui.show.style import QUIET, STRONG, WARN, hint, line

_MOST_SKIPPED = 20


def import_report(outcome: Outcome, collisions: Mapping[str, list[list[str]]]) -> Iterator[Text]:
    plan, source = outcome.plan, outcome.source
    counts = (
        f"{len(plan.added):,} added, {len(plan.updated):,} updated, {plan.unchanged:,} unchanged"
    )
    skipped = f", {len(plan.skipped):,} skipped" * bool(plan.skipped)
    kind = "a table" if source.format == "csv" else FORMATS[source.format].title
    yield line((source.path.name, STRONG), hint(f" ({kind})"), f": {counts}", (skipped, WARN))
    yield from (line(("! ", WARN), note) for note in source.notes)
    yield from (
        line(("! ", WARN), f"{where}: {why}") for where, why in plan.skipped[:_MOST_SKIPPED]
    )
    if len(plan.skipped) > _MOST_SKIPPED:
        yield hint(
            f"  and {len(plan.skipped) - _MOST_SKIPPED:,} more; `import --json` lists them all"
        )
    for lang, groups in collisions.items():
        example = shortened(" / ".join(groups[0]), 44)
        yield line(
            ("· ", QUIET),
            f"{lang}: {counted(len(groups), 'new collision')}",
            hint(f", as {example}"),
        )
    if collisions:
        yield hint(f"Such words would share a short address (Meile, 1961). {COLLISION_IS_A_COST}")

"""The report of an applied session, as Markdown."""

import re
from collections import defaultdict
from collections.abc import Iterator

from lexicon.exchange.glossary_pages import markdown_text
from lexicon.languages import language_name
from lexicon.schema import Json
from sessions.pruning.applied import DATE
from sessions.pruning.queue import KEEP

_TOTALS = {
    "fiches": "Fiches",
    "words": "Words with an address",
    "collisions": "Words in a collision",
    "bits": "Bits an address",
    "memory": "Memory, in bits",
    "lost": "Running text lost",
}
_HEADINGS = {
    "rare": "Left without an address",
    "duplicate": "Merged",
    "inferable": "Retired as inferable",
    "international": "Retired as international",
}
_MOST_IDS = 50
#: A space that follows another, or that stands at either end of a text.
_STRAY_SPACE = r"(?<=\s)\s|^\s|\s$"


def report(record: Json) -> str:
    """The report of a pruning session or a clean-up, from its stored record."""
    lines = _pruning_lines(record) if record["lang"] else _clean_up_lines(record)
    return "\n".join(lines) + "\n"


def _pruning_lines(record: Json) -> Iterator[str]:
    yield f"# Pruning of {language_name(record['lang'])}, {record['applied'][DATE]}\n"
    if record["budget"]:
        ranks = ", ".join(map(str, record["scheme"]))
        yield f"The budget was {record['budget']} bits an address. Ranks adopted: {ranks}.\n"
    yield from _reverted(record)
    yield "| | Before | After |\n| --- | ---: | ---: |"
    for name, label in _TOTALS.items():
        form = ".4%" if name == "lost" else ","
        yield f"| {label} | {record['before'][name]:{form}} | {record['after'][name]:{form}} |"
    groups: dict[str, list[str]] = {heading: [] for heading in (*_HEADINGS.values(), "Kept")}
    for decision in record["decisions"]:
        heading = "Kept" if decision["verdict"] == KEEP else _HEADINGS[decision["kind"]]
        ids = f" ({_ids(decision)})" if decision.get("ids") else ""
        title, why = markdown_text(decision["title"]), markdown_text(decision["why"])
        groups[heading].append(f"- **{title}**{ids}: {why}")
    yield from _sections(groups)


def _clean_up_lines(record: Json) -> Iterator[str]:
    yield f"# Clean-up, {record['applied'][DATE]}"
    yield from (f"\n{line}" for line in _reverted(record))
    groups = defaultdict(list)
    right = []
    for decision in record["decisions"]:
        if decision["verdict"] == KEEP:
            right.append(
                f"- {_ids(decision)}, {decision['kind']}: {markdown_text(decision['why'])}"
            )
        else:
            where = ", ".join(filter(None, [_ids(decision), decision["lang"]]))
            # Markdown would close up the very space that was mended.
            spaced = re.sub(_STRAY_SPACE, "␣", decision["old"])
            old, new = markdown_text(spaced), markdown_text(decision["new"])
            groups[f"Mended: {decision['kind']}"].append(f"- {where}: {old} → {new}")
    yield from _sections(groups | {"Right as they are": right})


def _reverted(record: Json) -> Iterator[str]:
    if "reverted" in record:
        yield f"This session was reverted on {record['reverted'][DATE]}.\n"


def _ids(decision: Json) -> str:
    ids = decision["ids"]
    more = f" and {len(ids) - _MOST_IDS:,} more" if len(ids) > _MOST_IDS else ""
    noun = "id" if len(ids) == 1 else "ids"
    listed = markdown_text(" ".join(ids[:_MOST_IDS]))
    return f"{noun} {listed}{more}"


def _sections(groups: dict[str, list[str]]) -> Iterator[str]:
    for heading, lines in groups.items():
        if lines:
            yield f"\n## {heading} ({len(lines):,})\n"
            yield from lines

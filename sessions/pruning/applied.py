"""Sessions that have been applied. Each is stored in the lexicon, with all that it changed."""

from collections.abc import Iterator

import orjson

from lexicon.errors import FichierError
from lexicon.exchange.glossary_pages import markdown_text
from lexicon.languages import language_name
from lexicon.schema import Json
from lexicon.store.author import now
from lexicon.store.record import PRUNINGS, changes_from_json
from lexicon.store.working import WorkingLexicon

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


def applied_sessions(lexicon: WorkingLexicon, lang: str = "") -> list[Json]:
    """Oldest first, reverted ones included."""
    found = (dict(record) for record in lexicon.table(PRUNINGS) if lang in ("", record["lang"]))
    return sorted(found, key=lambda record: record["applied"])


def protected_ids(lexicon: WorkingLexicon) -> set[str]:
    """The constituents that retired compounds rely on."""
    standing = (record for record in applied_sessions(lexicon) if "reverted" not in record)
    return {fiche_id for record in standing for fiche_id in record["protected"]}


def kept_keys(lexicon: WorkingLexicon, lang: str) -> set[str]:
    """The proposals that were refused, and are not to be made again."""
    return {
        decision["key"]
        for record in applied_sessions(lexicon)
        for decision in record["decisions"]
        # A word is kept in its own language, and a fiche in all of them.
        if decision["verdict"] == "keep" and (record["lang"] == lang or decision["kind"] != "rare")
    }


def last_session(lexicon: WorkingLexicon, lang: str, *, standing: bool) -> Json:
    records = applied_sessions(lexicon, lang)
    records = [record for record in records if not (standing and "reverted" in record)]
    if not records:
        what = "is left to revert" if standing else "has been applied yet"
        raise FichierError(f"No pruning session for {language_name(lang)} {what}.")
    return records[-1]


def revert(lexicon: WorkingLexicon, lang: str) -> Json:
    """Take back the last standing session whole. Edits made since are kept."""
    with lexicon.transaction("revert a pruning session"):
        record = last_session(lexicon, lang, standing=True)
        lexicon.reverse(changes_from_json(orjson.dumps(record["changes"])))
        lexicon.table(PRUNINGS).put(record | {"changes": [], "reverted": now()})
    return record


def report(record: Json) -> str:
    return "\n".join(_report_lines(record)) + "\n"


def _report_lines(record: Json) -> Iterator[str]:
    yield f"# Pruning of {language_name(record['lang'])}, {record['applied'][:10]}\n"
    if record["budget"]:
        ranks = ", ".join(map(str, record["scheme"]))
        yield f"The budget was {record['budget']} bits an address. Ranks adopted: {ranks}.\n"
    if "reverted" in record:
        yield f"This session was reverted on {record['reverted'][:10]}.\n"
    yield "| | Before | After |\n| --- | ---: | ---: |"
    for name, label in _TOTALS.items():
        form = ".4%" if name == "lost" else ","
        yield f"| {label} | {record['before'][name]:{form}} | {record['after'][name]:{form}} |"
    groups: dict[str, list[Json]] = {heading: [] for heading in (*_HEADINGS.values(), "Kept")}
    for decision in record["decisions"]:
        groups["Kept" if decision["verdict"] == "keep" else _HEADINGS[decision["kind"]]].append(
            decision
        )
    for heading, decisions in groups.items():
        if decisions:
            yield f"\n## {heading} ({len(decisions):,})\n"
            yield from (
                f"- **{markdown_text(d['title'])}**: {markdown_text(d['why'])}" for d in decisions
            )

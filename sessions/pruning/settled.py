"""Findings of which someone has said "this is right".

That is stored in the lexicon, so it reaches colleagues. It holds until the text that was judged
changes.
"""

import zlib

import orjson

from lexicon.review.finding import GAPS, OF_LINKS, Fault, Finding
from lexicon.store.record import SETTLED
from lexicon.store.transaction import Transaction
from lexicon.store.view import View


class Settled:
    """The settled findings of one view. Ask with `in`."""

    def __init__(self, view: View) -> None:
        self._view = view
        self._seen = {record["id"]: record["seen"] for record in view.documents(SETTLED)}

    def __contains__(self, finding: Finding) -> bool:
        seen = self._seen.get(finding.key) if self._seen else None
        return seen is not None and seen == f"{checksum(self._view, finding):08x}"


def settle(transaction: Transaction, finding: Finding, seen: int) -> None:
    """Store that a finding is right as it is, for as long as its `checksum` is the one `seen`."""
    record = {"id": finding.key, "kind": str(finding.kind), "about": list(finding.about)}
    transaction.put(SETTLED, record | {"seen": f"{seen:08x}"})


def checksum(view: View, finding: Finding) -> int:
    """A checksum of the text that a finding is about."""
    judged: object
    if finding.kind in GAPS:
        judged = sorted(finding.ids)
    elif finding.term or finding.kind is Fault.SUBJECT_VARIANT:
        judged = finding.about
    elif finding.kind in (*OF_LINKS, Fault.UNKNOWN_LINK):
        judged = finding.message
    else:
        fiches = filter(None, map(view.get, sorted(finding.ids)))
        judged = [sorted((lang, term.text) for lang, term in fiche.all_terms()) for fiche in fiches]
    return zlib.crc32(orjson.dumps(judged))

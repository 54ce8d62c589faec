"""All the findings on a lexicon, settled or not."""

from collections.abc import Iterator, Sequence

from lexicon.conflict import side_name
from lexicon.heading import Heading, in_order_of_entry
from lexicon.review.check import Checker, overall_findings
from lexicon.review.doublettes import sharing_a_key
from lexicon.review.finding import Fault, Finding
from lexicon.store.view import View
from lexicon.support.collector import paused_collector

#: After a change of more fiches than this, spellings and style are learnt anew.
_FEW = 50


class Survey:
    """With an `earlier` one of the same kind, only what has changed since is checked again."""

    def __init__(self, view: View, *, style: bool, earlier: "Survey | None" = None) -> None:
        self.view = view
        with paused_collector():
            headings = in_order_of_entry(view.headings())
            self.headings = {heading.id: heading for heading in headings}
            definitions = view.definition if style else None
            changed = self._changed_since(earlier) if earlier else set()
            if earlier and len(changed) <= _FEW < len(headings):
                self._checker: Checker = earlier._checker
                kept = [finding for finding in earlier._among if changed.isdisjoint(finding.ids)]
                near = self._around(changed, earlier._among)
                again = self._checker.among(near, view.tagged(near), definitions)
                self._among: list[Finding] = kept + [
                    finding for finding in again if not changed.isdisjoint(finding.ids)
                ]
            else:
                self._checker = Checker(headings)
                self._among = self._checker.among(headings, view.tagged(headings), definitions)
            overall = overall_findings(headings, view.shown_languages(), style=style)
            self.findings = [*_disputes(view), *self._among, *overall]

    def _changed_since(self, earlier: "Survey") -> set[str]:
        now, before = self.headings, earlier.headings
        return {key for key in now.keys() | before.keys() if now.get(key) != before.get(key)}

    def _around(self, changed: set[str], findings: Sequence[Finding]) -> list[Heading]:
        """The changed fiches, and those that were or could be in one finding with them."""
        headings = list(self.headings.values())
        edited = [heading for heading in headings if heading.id in changed]
        ids = changed.union(*(f.ids for f in findings if not changed.isdisjoint(f.ids)))
        ids.update(heading.id for heading in (sharing_a_key(edited, headings) if edited else ()))
        return [heading for heading in headings if heading.id in ids]


def _disputes(view: View) -> Iterator[Finding]:
    for table, record in view.disputed():
        for conflict in record["conflicts"]:
            message = (
                f"In the {table}, {record['id']} was set to {conflict['ours']} "
                f"({side_name(conflict, 'ours')}) and to {conflict['theirs']} "
                f"({side_name(conflict, 'theirs')}); the first holds until it is set again"
            )
            yield Finding(Fault.CONFLICT, (), message)

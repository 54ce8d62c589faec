"""All the findings on a lexicon, settled or not."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import chain

from lexicon.changes.conflict import side_name
from lexicon.heading import Heading, in_order_of_entry
from lexicon.review.check import Checked, Checker, fiche_findings, overall_findings
from lexicon.review.doublettes import sharing_a_key
from lexicon.review.finding import Fault, Finding
from lexicon.review.links import link_findings
from lexicon.store.view import View
from lexicon.support.collector import paused_collector

#: After a change of more fiches than this, spellings and style are learnt anew.
_FEW = 50


class Survey:
    """A check of a whole view, whose result is `findings`.

    With an `earlier` survey of the same kind, only what has changed since is checked again.
    """

    def __init__(self, view: View, *, style: bool, earlier: "Survey | None" = None) -> None:
        self.view = view
        self._style = style
        with paused_collector():
            lexicon = in_order_of_entry(view.headings())
            self.headings: dict[str, Heading] = {heading.id: heading for heading in lexicon}
            changed = self._changed_since(earlier) if earlier else set()
            if earlier and len(changed) <= _FEW < len(lexicon):
                self._checker: Checker = earlier._checker
                self._checked: Checked = self._checked_again(earlier, changed)
            else:
                self._checker = Checker(lexicon, style=style)
                self._checked = self._checker.whole(partial(self._of_fiches, lexicon))
            overall = overall_findings(lexicon, view.shown_languages(), style=style)
            of_links = link_findings(self.headings, view.get, style=style)
            self.findings = [*_disputes(view), *chain(*self._checked), *of_links, *overall]

    def _of_fiches(self, headings: Sequence[Heading]) -> list[Finding]:
        definition_of = self.view.definition if self._style else None
        return list(fiche_findings(headings, self.view.tagged(headings), definition_of))

    def _changed_since(self, earlier: "Survey") -> set[str]:
        now, before = self.headings, earlier.headings
        return {key for key in now.keys() | before.keys() if now.get(key) != before.get(key)}

    def _checked_again(self, earlier: "Survey", changed: set[str]) -> Checked:
        """The earlier findings, with those of the changed fiches made anew."""
        lexicon = list(self.headings.values())
        edited = [heading for heading in lexicon if heading.id in changed]
        retyped = [_retyped(heading, earlier.headings.get(heading.id)) for heading in edited]
        of_fiches, of_terms = earlier._checked

        # The changed fiches, and those that were or could be in one finding with them.
        touched = (finding.ids for finding in of_fiches if not changed.isdisjoint(finding.ids))
        near = changed.union(*touched)
        near.update(heading.id for heading in sharing_a_key(retyped, lexicon))
        again = self._of_fiches([heading for heading in lexicon if heading.id in near])
        of_fiches = [finding for finding in of_fiches if changed.isdisjoint(finding.ids)]
        of_fiches += (finding for finding in again if not changed.isdisjoint(finding.ids))

        # Learning a language of a large lexicon takes seconds, which only a new term is worth.
        languages = {lang for terms in retyped for lang in terms}
        for heading in edited:
            languages.update(filter(self._checker.has_learnt, heading.terms))
        of_terms = [
            finding
            for finding in of_terms
            if changed.isdisjoint(finding.ids)
            or (finding.lang not in languages and self._has_term(finding))
        ]
        for lang in sorted(languages):
            of_terms += self._checker.in_terms(lang, edited)
        return Checked(of_fiches, of_terms)

    def _has_term(self, finding: Finding) -> bool:
        """Whether the finding's fiche still has the term that it is about."""
        heading = self.headings.get(finding.ids[0])
        return heading is not None and finding.term in heading.terms.get(finding.lang, ())


def _retyped(heading: Heading, before: Heading | None) -> dict[str, tuple[str, ...]]:
    """A heading's terms, in the languages where they have changed."""
    had = before.terms if before else {}
    return {lang: terms for lang, terms in heading.terms.items() if terms != had.get(lang)}


def _disputes(view: View) -> Iterator[Finding]:
    """A finding for each merge conflict in a record that is no fiche, such as a setting."""
    for table, record in view.disputed():
        for conflict in record["conflicts"]:
            message = (
                f"In the {table}, {record['id']} was set to {conflict['ours']} "
                f"({side_name(conflict, 'ours')}) and to {conflict['theirs']} "
                f"({side_name(conflict, 'theirs')}); the first holds until it is set again"
            )
            yield Finding(Fault.CONFLICT, (), message)

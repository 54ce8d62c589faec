"""Carrying out the corrections that findings propose."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from lexicon.changes.amend import Amendment, Verb, amended
from lexicon.changes.unite import both, may_become_one, united_term
from lexicon.fiche import Fiche, Term
from lexicon.fields import FicheField
from lexicon.glosses import glosses, without_glosses
from lexicon.review.finding import OF_LINKS, Fault, Finding
from lexicon.review.terms import forms
from lexicon.review.terms.slips import without_strays

#: Several corrections of one term are made in this order, so that each still finds its place.
_ORDER = (
    Fault.STRAY_SPACE,
    Fault.MIXED_SCRIPTS,
    Fault.TYPING_ERROR,
    Fault.PLURAL,
    Fault.SEVERAL_TERMS,
    Fault.GLOSS,
    Fault.ARTICLE,
    Fault.CAPITAL,
    Fault.WRONG_LANGUAGE,
)
#: The kinds that can be corrected without a choice between two fiches.
CORRECTABLE = (*_ORDER, Fault.SAME_AS_DEFINITION, Fault.SUBJECT_VARIANT, *OF_LINKS)

#: Findings by their `place`.
ByTerm = dict[tuple[str, ...], list[Finding]]


def has_correction(finding: Finding) -> bool:
    """Whether the finding says enough to be carried out."""
    needs_no_word = finding.kind in (Fault.SAME_AS_DEFINITION, Fault.UNUSED, *OF_LINKS)
    return needs_no_word or bool(finding.right or finding.belongs_in)


def by_term(findings: Sequence[Finding]) -> ByTerm:
    """The findings that correct a term, by `place`, in the order in which they are made."""
    found: ByTerm = defaultdict(list)
    of_terms = (finding for finding in findings if finding.kind in _ORDER)
    for finding in sorted(of_terms, key=lambda finding: _ORDER.index(finding.kind)):
        found[finding.place].append(finding)
    return found


def corrected(fiche: Fiche, findings: Sequence[Finding]) -> Fiche:
    """The fiche with the corrections of these findings, which are all about it."""
    for finding in findings:
        if finding.kind is Fault.SUBJECT_VARIANT:
            renaming = Amendment(Verb.RENAME, FicheField("subject"), finding.wrong, finding.right)
            fiche = amended(fiche, renaming)
        elif finding.kind is Fault.SAME_AS_DEFINITION:
            fiche = amended(fiche, Amendment(Verb.SET, FicheField("definition", finding.lang), ""))
    of_terms = by_term(findings)
    terms: dict[str, list[Term]] = defaultdict(list)
    changed: list[Term] = []
    for lang, term in fiche.all_terms():
        faults = of_terms[fiche.id, lang, term.text]
        results = _corrected_terms(term, faults)
        home = next((finding.belongs_in for finding in faults if finding.belongs_in), lang)
        terms[home] += results
        if faults:
            changed += results
    for lang in dict.fromkeys([*fiche.languages, *terms]):
        section = replace(fiche.section(lang), terms=_distinct(terms[lang], changed))
        fiche = fiche.with_section(lang, section)
    return fiche


def corrected_texts(findings: Sequence[Finding]) -> list[str]:
    """What a term becomes by these corrections of it."""
    return [term.text for term in _corrected_terms(Term(findings[0].term), findings)]


def _corrected_terms(term: Term, findings: Sequence[Finding]) -> list[Term]:
    terms = [term]
    for finding in findings:
        terms = [new for old in terms for new in _corrected_term(old, finding)]
    return terms


def _corrected_term(term: Term, finding: Finding) -> list[Term]:
    """What one correction makes of a term. A cell that held several gives them all."""
    text = term.text
    match finding.kind:
        case Fault.SEVERAL_TERMS:
            first, *others = forms.parted(text)
            # A gender or a context was the first one's. The status and the source were the cell's.
            shared = Term("", term.status, term.pos, source=term.source, region=term.region)
            return [replace(term, text=first), *(replace(shared, text=other) for other in others)]
        case Fault.GLOSS:
            note = both(term.note, "; ".join(glosses(text)))
            return [replace(term, text=without_glosses(text), note=note)]
        case Fault.STRAY_SPACE:
            text = without_strays(text)
        case Fault.ARTICLE:
            text = forms.grammar(finding.lang).without_article(text)
        case Fault.CAPITAL:
            text = forms.with_capital(text, finding.right[0].isupper())
        case Fault.MIXED_SCRIPTS | Fault.TYPING_ERROR | Fault.PLURAL:
            text = forms.with_word(text, finding.wrong, finding.right)
    return [replace(term, text=text)]


def _distinct(terms: list[Term], changed: list[Term]) -> tuple[Term, ...]:
    """The terms, with a corrected one united with any twin that the fiche has already."""
    kept: list[Term] = []
    for term in terms:
        for place, other in enumerate(kept):
            if may_become_one(other, term) and (term in changed or other in changed):
                kept[place] = united_term(other, term)
                break
        else:
            kept.append(term)
    return tuple(kept)

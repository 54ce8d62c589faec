"""A language's varieties, such as pt-BR and zh-Hant, and putting the one asked for first."""

from collections.abc import Iterable
from functools import lru_cache

from lexicon.fiche import Fiche, Term
from lexicon.languages import SCRIPT_LENGTH, Tag


@lru_cache(maxsize=256)
def is_variety(lang: str, region: str, wanted: str) -> bool:
    """Whether a term's region is the wanted one. TW counts as Hant, and Hant as TW."""
    if not (region and wanted):
        return False
    have, want = set(region.upper().split("-")), set(wanted.upper().split("-"))
    if have <= want or want <= have:
        return True
    from lexicon.languages.names import usual_script

    names_script = any(len(tag) == SCRIPT_LENGTH for tag in (region, wanted))
    return names_script and usual_script(lang, region) == usual_script(lang, wanted)


def in_variety_order(terms: Iterable[Term], lang: str, wanted: str) -> list[Term]:
    """The terms of the wanted variety, then those of no variety, then the others.

    Deprecated ones stay last.
    """

    def rank(term: Term) -> tuple[bool, bool, bool]:
        is_wanted = is_variety(lang, term.region, wanted)
        return term.status == "deprecated", not is_wanted, bool(wanted and term.region)

    return sorted(terms, key=rank)


def usable_in(terms: Iterable[Term], tag: Tag) -> list[Term]:
    """The terms that are not deprecated. If any is of that variety, other varieties' go."""
    usable = [term for term in terms if term.status != "deprecated"]
    if not any(is_variety(tag.lang, term.region, tag.region) for term in usable):
        return usable
    ordered = in_variety_order(usable, *tag)
    return [
        term for term in ordered if not term.region or is_variety(tag.lang, term.region, tag.region)
    ]


def terms_for(fiche: Fiche, tag: Tag) -> list[Term]:
    """The fiche's terms in a language, the best for that variety first."""
    return in_variety_order(fiche.ranked_terms(tag.lang), *tag)


def has_variety(fiche: Fiche, tag: Tag) -> bool:
    """Whether any of the fiche's terms is marked as of that variety."""
    return any(is_variety(tag.lang, term.region, tag.region) for term in fiche.terms(tag.lang))

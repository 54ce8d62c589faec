"""What is said about the result of a query."""

from lexicon.consult.hits import Hits
from lexicon.query import Query, Under
from lexicon.text import counted, shortened

_LONGEST_PREFIX = 20
_LONGEST_WORD = 40


def beyond(hits: Hits) -> str:
    """What the list does not show, or that it shows something else. Mostly there is nothing."""
    remarks = []
    if hits.near:
        remarks.append("No exact match: these are near spellings.")
    if hits.outside:
        more = " more" if hits else ""
        remarks.append(f"{hits.outside:,}{more} outside the filter.")
    if hits.retired:
        verb = "matches" if hits.retired == 1 else "match"
        remarks.append(f"{counted(hits.retired, 'retired fiche')} {verb}: add is:retired.")
    return " ".join(remarks)


def advice(query: Query) -> str:
    """For a query that found nothing: what the user may have meant by its plain words."""
    if any(isinstance(condition, Under) for condition in query.conditions()):
        return "under: takes the id of a fiche that has narrower ones."
    plain = [word for words in query.words for word in words.text.split()]
    for word in plain:
        prefix, colon, _ = word.lstrip("-").partition(":")
        if colon and prefix.isalpha():
            named = shortened(prefix, _LONGEST_PREFIX)
            return f"{named}: is no filter, so it was sought in the terms."
        if word[0] in "“„«‘":
            return 'For a whole term, use straight quotes: "eau".'
    if len(plain) == 1 and plain[0].isalpha():
        return f"text:{shortened(plain[0], _LONGEST_WORD)} looks in definitions and notes."
    return ""

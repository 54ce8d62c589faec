"""What is said about the result of a query."""

from lexicon.consult.search import Hits
from lexicon.text import counted


def beyond(hits: Hits) -> str:
    """What the list does not show, or that it shows something else. Mostly there is nothing."""
    remarks = []
    if hits.near:
        remarks.append("Nothing matches exactly: these are near spellings.")
    if hits.outside:
        more = " more" if hits else ""
        remarks.append(f"{hits.outside:,}{more} outside the filter.")
    if hits.retired:
        verb = "matches" if hits.retired == 1 else "match"
        remarks.append(f"{counted(hits.retired, 'retired fiche')} {verb}: add is:retired.")
    return " ".join(remarks)

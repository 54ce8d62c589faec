"""How a word's spelling changes when it becomes the first part of a compound, undone."""

from collections.abc import Iterator
from typing import Literal

from lexicon.languages.germanic import LINKING_S
from lexicon.languages.language import Language

#: None; a linking s; another link; a lost ending, as in Schul-; a verb without its ending.
SeamChange = Literal["plain", "s", "link", "dropped", "verb"]


def bases(form: str, known: Language) -> Iterator[tuple[str, str, SeamChange]]:
    """Words that `form` might stand for, each with its linking element and the kind of change."""
    yield form, "", "plain"
    if form.endswith(known.links):
        for link in known.links:
            if form.endswith(link) and len(form) - len(link) > 1:
                stem = form[: -len(link)]
                yield stem, link, "s" if link == LINKING_S else "link"
                for base in known.stems_before_link(stem, link):
                    yield base, link, "dropped" if link == LINKING_S else "link"
    if "e" in known.dropped:
        yield form + "e", "", "dropped"
    for infinitive in known.infinitives(form):
        yield infinitive, "", "verb"

"""The new candidates of some texts: those that the lexicon lacks and nobody has rejected."""

from collections.abc import Generator, Iterable, Sequence
from typing import NamedTuple

from lexicon.analysis.caveats import Caveat
from lexicon.analysis.spotting import Spotter
from lexicon.analysis.units import remembering
from lexicon.analysis.words import WordReader
from lexicon.errors import FichierError
from lexicon.languages import DEFAULT_LANGUAGES, language_name
from lexicon.store.record import NO_TERM, SETTLED
from lexicon.store.transaction import Transaction
from lexicon.support.collector import paused_collector
from lexicon.text import caseless, counted, shortened
from lexicon.texts.collection import Gathering, TextFile
from lexicon.texts.running import RunningText
from lexicon.texts.terms.extraction import TermCandidate
from sessions.edits import Edit
from sessions.workbench import View, Workbench

#: With one of these, the lexicon's term is another word than the candidate: train, for training.
_OTHER_WORD = frozenset({Caveat.CONJUGATED, Caveat.OTHER_WORD})
#: A step's label, or a message, quotes so much of a candidate.
_NAME_WIDTH = 40


class ReadTexts(NamedTuple):
    """Some texts as one run of words, with what to tell the user of reading them."""

    text: RunningText
    #: `3 texts, 12,000 words`
    summary: str
    remarks: list[str]


def read_texts(gathering: Gathering, files: Sequence[TextFile], lang: str) -> ReadTexts:
    """Read what the files have in one language. It is an error if they have no word in it."""
    if lang not in DEFAULT_LANGUAGES:
        names = ", ".join(map(language_name, DEFAULT_LANGUAGES))
        raise FichierError(f"Terms can be found in {names}, but not in {language_name(lang)}.")
    sentences = list(gathering.sentences(files, lang))
    with paused_collector(), remembering(lang, len(sentences)):
        text = RunningText(sentences, WordReader(lang))
    if not text:
        raise gathering.nothing_found(f"text in {language_name(lang)}")
    summary = f"{counted(gathering.used, 'text')}, {counted(len(text), 'word')}"
    return ReadTexts(text, summary, gathering.remarks())


def unknown(
    bench: Workbench, candidates: Iterable[TermCandidate], lang: str
) -> Generator[TermCandidate, None, None]:
    """The candidates that no live fiche has, in any form.

    The lexicon's spotter is held until the generator ends or is closed.
    """
    current = bench.indexes.current()
    if lang not in current.finder.languages:
        yield from candidates
        return
    with bench.indexes.spotters(current) as spotter_of:
        yield from (found for found in candidates if not _is_known(found.term, spotter_of(lang)))


def _is_known(term: str, spotter: Spotter) -> bool:
    """Whether the lexicon has this whole term, as it stands or in another form."""
    return any(
        caseless(seen.term) == caseless(term) or seen.caveats.isdisjoint(_OTHER_WORD)
        for seen in spotter.spot(term)
        if (seen.start, seen.end) == (0, len(term))
    )


class Rejections:
    """The rejected candidates of one view, in one language. Ask with `in`."""

    def __init__(self, view: View, lang: str) -> None:
        self._lang = lang
        settled = view.documents(SETTLED)
        self._keys = {record["id"] for record in settled if record["kind"] == NO_TERM}

    def __contains__(self, candidate: TermCandidate) -> bool:
        return bool(self._keys) and not self._keys.isdisjoint(_keys_of(candidate, self._lang))


def reject(candidates: Sequence[TermCandidate], lang: str) -> Edit[None]:
    """Note in the lexicon that these are no terms, so that no colleague is offered them either."""

    def make(transaction: Transaction) -> None:
        for candidate in candidates:
            key, *_ = _keys_of(candidate, lang)
            about = [lang, candidate.term]
            transaction.put(SETTLED, {"id": key, "kind": NO_TERM, "about": about, "seen": ""})

    return Edit(f"reject {named(candidates)}", make)


def take_back(candidates: Sequence[TermCandidate], lang: str) -> Edit[None]:
    """The reverse of `reject`."""

    def make(transaction: Transaction) -> None:
        for key in {key for candidate in candidates for key in _keys_of(candidate, lang)}:
            if transaction.view.document(SETTLED, key):
                transaction.remove(SETTLED, key)

    return Edit(f"stop rejecting {named(candidates)}", make)


def named(candidates: Sequence[TermCandidate]) -> str:
    """A single candidate's term, or else how many there are."""
    if len(candidates) == 1:
        return shortened(candidates[0].term, _NAME_WIDTH)
    return counted(len(candidates), "candidate")


def _keys_of(candidate: TermCandidate, lang: str) -> list[str]:
    """The keys that a rejection of this candidate may have. A new one gets the first.

    There are several, as other texts may give it another dictionary form, such as its plural.
    """
    texts = candidate.singular, candidate.term, *candidate.forms
    return [f"{NO_TERM}:{lang}:{caseless(text)}" for text in texts]

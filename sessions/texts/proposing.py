"""The fiche that a candidate would become: its term, and the equivalents that are sure enough."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from lexicon.fiche import Fiche, Section, Term, new_id
from lexicon.store.transaction import Transaction
from lexicon.support.progress import tracked
from lexicon.text import counted
from lexicon.texts.contexts import best_first, is_quotable
from lexicon.texts.equivalents.suggester import Suggestion
from lexicon.texts.terms.extraction import TermCandidate
from sessions.edits import Edit, add
from sessions.entering.cost import twin_of
from sessions.texts.harvest import Harvest
from sessions.texts.own_texts import OwnTexts
from sessions.texts.preparing import FROM_FICHE

#: Nine in ten of the suggestions that are so sure are right. Any other has to be chosen.
SURE_ENOUGH = 0.7
#: Each language that is asked has its memory prepared, which may take a minute.
_MOST_SOURCES = 2
#: Aligning more fiches in every direction would hold up a harvest for minutes. The editor, which
#: waits for nothing, still asks them.
_MOST_FICHES_AWAITED = 20_000
#: The editor has no room to show why, so it keeps a mere guess to itself.
_WORTH_OFFERING = 0.2

#: For each of the other languages, the likeliest first.
Equivalents = Mapping[str, Sequence[Suggestion]]


class LineOffer(NamedTuple):
    """Suggestions for the editor's empty line of `lang`. The first is on offer."""

    lang: str
    suggestions: Sequence[Suggestion]

    def turned(self) -> "LineOffer":
        """The offer with its next suggestion first."""
        return self._replace(suggestions=[*self.suggestions[1:], *self.suggestions[:1]])


class Crop(NamedTuple):
    """The fiches for many candidates, each by its candidate's term.

    The `held_back` would be doublettes, of a stored fiche or of one of these.
    """

    fiches: dict[str, Fiche]
    held_back: list[str]

    def under(self, subjects: Sequence[str]) -> "Crop":
        """The crop with these subjects on every fiche, in place of any that it had."""
        distinct = tuple(dict.fromkeys(subjects))
        filed = {term: replace(fiche, subjects=distinct) for term, fiche in self.fiches.items()}
        return self._replace(fiches=filed)

    def saving(self) -> Edit[None]:
        """The edit that adds all the fiches in one step."""

        def make(transaction: Transaction) -> None:
            for fiche in self.fiches.values():
                add(fiche).make(transaction)

        return Edit(f"accept {counted(len(self.fiches), 'candidate')}", make)


def equivalents_of(texts: OwnTexts, term: str, lang: str) -> Equivalents:
    """The suggestions for a term in each of the other languages in view."""
    others = [other for other in texts.bench.view.shown_languages() if other != lang]
    is_small = texts.bench.count() <= _MOST_FICHES_AWAITED
    return texts.suggestions(term, lang, others, from_fiches=is_small)


def offer_for(texts: OwnTexts, fiche: Fiche, lang: str) -> LineOffer | None:
    """What to offer for an empty line, if anything is worth offering.

    It is sought from the language that the fiche began with, or else the next. A suggestion that a
    text shows goes before one that was built.
    """
    sources = list(filter(fiche.terms, fiche.languages))
    built = None
    for source in sources[:_MOST_SOURCES]:
        found = texts.suggestions(fiche.title(source), source, [lang])[lang]
        if found and found[0].confidence >= _WORTH_OFFERING:
            if not found[0].is_built:
                return LineOffer(lang, found)
            built = built or LineOffer(lang, found)
    return built


def taken(
    harvest: Harvest, candidate: TermCandidate, lang: str, found: Sequence[Suggestion]
) -> Suggestion | None:
    """The equivalent that its fiche would get: the one chosen, or else the first if it is sure."""
    text = harvest.notes.chosen.get(candidate.term, {}).get(lang)
    if text is not None:
        return next((suggestion for suggestion in found if suggestion.text == text), None)
    return found[0] if found and found[0].confidence >= SURE_ENOUGH else None


def turn_equivalent(
    harvest: Harvest, candidate: TermCandidate, lang: str, found: Sequence[Suggestion]
) -> None:
    """Choose a candidate's next equivalent in a language. After the last comes none."""
    choices = [*found, None]
    place = choices.index(taken(harvest, candidate, lang, found))
    following = choices[(place + 1) % len(choices)]
    harvest.choose(candidate, lang, following.text if following else "")


def fiche_for(harvest: Harvest, texts: OwnTexts, candidate: TermCandidate) -> Fiche:
    """A new fiche for a candidate, with its context and the equivalents that are `taken`."""
    text = harvest.term_for(candidate)
    context = harvest.contexts_for(candidate)[0]
    terms = {harvest.lang: Term(text, context=context.text, source=context.source)}
    for lang, found in equivalents_of(texts, text, harvest.lang).items():
        suggestion = taken(harvest, candidate, lang, found)
        if suggestion:
            terms[lang] = suggested_term(suggestion)
    sections = {lang: Section((term,)) for lang, term in terms.items()}
    return Fiche(new_id(), sections, subjects=harvest.subjects())


def suggested_term(suggestion: Suggestion) -> Term:
    """A suggestion as a term, with the best of the segments that show it for its context.

    Another fiche is no source, and gives none.
    """
    shown = [] if suggestion.is_built else suggestion.shown
    contexts = [pair.context() for pair in shown]
    contexts = [context for context in contexts if not context.source.startswith(FROM_FICHE)]
    if not contexts:
        return Term(suggestion.text)
    best = best_first(contexts)[0]
    return Term(suggestion.text, context=best.text if is_quotable(best) else "", source=best.source)


def crop_of(harvest: Harvest, texts: OwnTexts, chosen: Sequence[TermCandidate]) -> Crop:
    """Make the fiches for some candidates, and hold back the doublettes.

    Two candidates are taken for synonyms if they have the same equivalents, in two languages or
    more.
    """
    crop = Crop({}, [])
    translations = set()
    for candidate in tracked(chosen, "Making the fiches", every=1):
        fiche = fiche_for(harvest, texts, candidate)
        others = frozenset(
            (lang, fiche.title(lang)) for lang in fiche.languages if lang != harvest.lang
        )
        if others in translations or twin_of(texts.bench, fiche):
            crop.held_back.append(candidate.term)
        else:
            crop.fiches[candidate.term] = fiche
            if len(others) > 1:
                translations.add(others)
    return crop

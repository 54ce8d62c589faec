"""An option as a fiche would have it, from the ways in which the segments write it."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from lexicon.analysis.dictionary_form import (
    Clues,
    dictionary_form,
    head_of,
    joined_words,
    usual_case,
)
from lexicon.analysis.markup import Span
from lexicon.analysis.words import WordClass, WordReader
from lexicon.texts.contexts import Context, merit
from lexicon.texts.equivalents.memory import AlignedMemory, TextPair
from lexicon.texts.equivalents.options import AlignedRun, Option, votes_of
from lexicon.texts.excerpts import Excerpt, excerpt_of

#: So many of an option's renderings vote on its spelling.
_MOST_READ = 5
#: So many are skimmed, for their number and for the words before them.
_MOST_SKIMMED = 10
_MOST_SHOWN = 4
#: A constituent's lemma is less sure than a word that the memory holds.
_VOTES_OF_CONSTITUENT = 0.3
#: A rendering says more where the term stands in the number in which it was asked for.
_VOTES_IN_SAME_NUMBER = 2.0
#: At the beginning of a segment, a phrase is in the case that a dictionary has.
_VOTES_WHEN_OPENING = 1.5


class ShownPair(NamedTuple):
    """A segment that shows an equivalent, with the place of the term and of the equivalent."""

    pair: TextPair
    source_span: Span
    target_span: Span

    def context(self) -> Context:
        """The translation, as a context of the equivalent."""
        return Context(self.pair.target, self.pair.origin, self.target_span)


class OptionWriter:
    """Turns a memory's options back into words, and picks the segments that show them."""

    def __init__(self, memory: AlignedMemory, source: WordReader, target: WordReader) -> None:
        self._memory = memory
        self._source, self._target = source, target

    def shown(self, option: Option) -> list[ShownPair]:
        """The clearest segment, the one that makes the best context, and a few more."""
        clearest, *others = map(self._shown, option.renderings[:_MOST_SHOWN])
        example = max(map(self._shown, option.examples), key=lambda shown: merit(shown.context()))
        distinct: dict[TextPair, ShownPair] = {}
        for shown in (clearest, example, *others):
            distinct.setdefault(shown.pair, shown)
        return list(distinct.values())[:_MOST_SHOWN]

    def _shown(self, rendering: AlignedRun) -> ShownPair:
        segment, term, run, _ = rendering
        in_source = excerpt_of(self._memory.source, segment, term, self._source)
        in_target = excerpt_of(self._memory.target, segment, run, self._target)
        return ShownPair(self._memory.pair(segment), in_source.span, in_target.span)

    def spell_out(self, asked: Sequence[str], renderings: Sequence[AlignedRun]) -> str:
        """The spelling for which most renderings vote.

        `asked` are the words of the term. A term in the plural gets a plural.
        """
        source, target = self._memory.source, self._memory.target
        wants_plural = _is_plural(asked, self._source)
        skimmed = renderings[:_MOST_SKIMMED]
        excerpts = [excerpt_of(target, r.segment, r.run, self._target) for r in skimmed]
        has_singular = not all(_is_plural(excerpt.spellings, self._target) for excerpt in excerpts)
        votes: defaultdict[str, float] = defaultdict(float)
        for rendering, in_target in zip(skimmed, excerpts[:_MOST_READ], strict=False):
            segment, term, run, chance = rendering
            in_source = excerpt_of(source, segment, term, self._source)
            is_as_asked = _is_plural(in_source.spellings, self._source) == wants_plural
            is_entry = is_as_asked and source.is_alone(term) and target.is_alone(run)
            # A plural that renders a singular, as Daten does data, is a word of its own.
            is_own_word = is_as_asked and self._is_usually_plural(in_target)
            may_stay_plural = wants_plural or is_own_word or (is_entry and not has_singular)
            if is_entry and (may_stay_plural or not _is_plural(in_target.spellings, self._target)):
                text = self._whole_segment(in_target, has_lead=bool(in_source.before))
            else:
                text = self._in_dictionary_form(in_target, excerpts, singular=not may_stay_plural)
            weight = chance * votes_of(term, source)
            if is_as_asked:
                weight *= _VOTES_IN_SAME_NUMBER
            if not target.is_whole(run):
                weight *= _VOTES_OF_CONSTITUENT
            if not in_target.before:
                weight *= _VOTES_WHEN_OPENING
            votes[text] += weight
        return max(votes, key=votes.__getitem__)

    def _whole_segment(self, excerpt: Excerpt, *, has_lead: bool) -> str:
        """The translator's own entry, with its number and any preposition before it: en ligne."""
        reader = self._target
        lead = [] if has_lead else [word.text for word in excerpt.before]
        lead = [word for word in lead if not reader.language.is_article(word.lower())]
        forms = [usual_case(word, reader) for word in (*lead, *excerpt.spellings)]
        return joined_words(forms, reader.language)

    def _is_usually_plural(self, excerpt: Excerpt) -> bool:
        reader, spellings = self._target, excerpt.spellings
        return reader.is_usually_plural(spellings[head_of(spellings, reader)])

    def _in_dictionary_form(
        self, excerpt: Excerpt, others: Sequence[Excerpt], *, singular: bool
    ) -> str:
        """The excerpt as a dictionary has it. `others` that begin alike show more determiners."""
        reader, spellings = self._target, excerpt.spellings
        alike = (other for other in others if other.spellings[0].lower() == spellings[0].lower())
        before = (word.text.lower() for other in alike for word in other.before[-1:])
        determiners = [word for word in before if word in reader.language.determiners]
        names = spellings if excerpt.before else spellings[1:]
        # Where adjectives stand before their noun, a declined one without any is a noun: centrale.
        last = reader.word(spellings[-1])
        is_noun = (
            not (reader.language.head_first or excerpt.goes_on)
            and last.word_class is WordClass.ADJECTIVE
            and last.singular != last.lemma
        )
        clues = Clues(determiners, names, is_opening=not excerpt.before, is_noun=is_noun)
        return dictionary_form(spellings, reader, clues, singular=singular)


def _is_plural(spellings: Sequence[str], reader: WordReader) -> bool:
    return reader.word(spellings[head_of(spellings, reader)]).is_plural

"""Words that stand in two places of a text: Ein- und Ausfuhr, geben Sie ein, waste water."""

from collections.abc import Callable, Iterable, Iterator, Sequence

import regex

from lexicon.analysis.inflection import Bases, Inflection
from lexicon.analysis.tokens import Token
from lexicon.analysis.word_form import WordForm

#: In letters: what two words share, such as the fuhr of Ein- und Ausfuhr, and half of a word.
_SHORTEST_PART = 3
#: Every cut of a word that lends its head is tried, so it must not be longer than this.
_LONGEST_PARTNER = 64
#: So many words away may the partner of a shared head, or of a particle, still stand.
_SHARING_REACH, _PARTICLE_REACH = 8, 40
_BROKEN = regex.compile(r"(?<=\p{Ll})[-‐][ \t]*\r?\n\s*(?=\p{Ll})")
_SENTENCE_END = regex.compile(r"[.!?;]")


class SpreadWords:
    """Those of one text. `forms_of` gives the forms within a single word."""

    def __init__(
        self,
        text: str,
        tokens: Sequence[Token],
        inflection: Inflection,
        forms_of: Callable[[str], Sequence[WordForm]],
    ) -> None:
        self._text, self._tokens, self._forms_of = text, tokens, forms_of
        self._inflection, self._language = inflection, inflection.language

    def forms(self) -> Iterator[WordForm]:
        tokens, known = self._tokens, self._language
        for place in range(1, len(tokens)):
            previous, token = tokens[place - 1], tokens[place]
            if not any(token.before):
                yield from self._written_apart(previous, token)
            if token.before.suspends:
                yield from self._broken_by_a_line(previous, token)
                yield from self._sharing_head(place - 1)
            if token.before.resumes:
                yield from self._sharing_beginning(place)
            if known.verb_infixes and token.text in known.particles and not token.before.joins:
                yield from self._separated_verbs(place)

    def _written_apart(self, first: Token, second: Token) -> Iterator[WordForm]:
        """waste water, for wastewater."""
        halves = first.text, second.text
        word = "".join(halves)
        if min(map(len, halves)) < _SHORTEST_PART or not any(
            self._inflection.vocabulary.listing(word)
        ):
            return
        if not any(map(self._language.is_function_word, halves)):
            yield WordForm(first.start, second.end, self._inflection.bases(word))

    def _broken_by_a_line(self, first: Token, second: Token) -> Iterator[WordForm]:
        if not _BROKEN.match(self._text, first.end):
            return
        length = len(first.text)
        for form in self._forms_of(first.text + second.text):
            start = (
                first.start + form.start
                if form.start < length
                else second.start + form.start - length
            )
            end = first.start + form.end if form.end <= length else second.start + form.end - length
            yield form._replace(start=start, end=end)

    def _sharing_head(self, place: int) -> Iterator[WordForm]:
        """Ein- und Ausfuhr. The splitter leaves such a partner whole, so every cut is tried."""
        own, inflection = self._tokens[place], self._inflection
        if not (partner := self._partner(range(place + 1, place + _SHARING_REACH))):
            return
        starts = {form.start for form in self._forms_of(own.text)}
        for end in {form.end for form in self._forms_of(partner.text)}:
            for cut in range(end - _SHORTEST_PART + 1):
                shared = inflection.bases(partner.text[cut:end])
                apart = partner.start + cut, partner.start + end
                for start in starts:
                    bases = shared.after(inflection.key(own.text[start:]))
                    yield WordForm(own.start + start, own.end, bases, apart)

    def _sharing_beginning(self, place: int) -> Iterator[WordForm]:
        """Kontoname und -nummer."""
        own = self._tokens[place]
        if not (partner := self._partner(range(place - 1, place - _SHARING_REACH, -1))):
            return
        openings = [form for form in self._forms_of(own.text) if not form.start]
        for start in {form.start for form in self._forms_of(partner.text)}:
            for cut in range(start + _SHORTEST_PART, len(partner.text) + 1):
                shared = self._inflection.key(partner.text[start:cut])
                apart = partner.start + start, partner.start + cut
                for form in openings:
                    yield WordForm(own.start, own.start + form.end, form.bases.after(shared), apart)

    def _partner(self, places: Iterable[int]) -> Token | None:
        """The first word of a list that has both its ends, and so may lend one."""
        tokens, known = self._tokens, self._language
        for place in (place for place in places if 0 <= place < len(tokens)):
            token, following = tokens[place], tokens[place + 1 : place + 2]
            is_cut = token.before.resumes or any(after.before.suspends for after in following)
            is_minor = known.is_function_word(token.text) or token.text in known.conjunctions
            if not (is_cut or is_minor):
                return token if len(token.text) <= _LONGEST_PARTNER else None
        return None

    def _separated_verbs(self, place: int) -> Iterator[WordForm]:
        particle, inflection = self._tokens[place], self._inflection
        for verb in self._verbs_of(place):
            verbs = inflection.bases(verb.text).after(inflection.key(particle.text)).verbs
            yield WordForm(verb.start, verb.end, Bases(verbs=verbs), (particle.start, particle.end))

    def _verbs_of(self, place: int) -> Iterator[Token]:
        """Those that a particle may belong to."""
        known, following = self._language, self._tokens[place + 1 : place + 3]
        if following and not following[0].before.marks:
            word = following[0].text.lower()
            if word in known.before_verbs and len(following) > 1:
                # op te slaan, op kunt slaan
                yield following[1]
            if word in known.determiners or not known.is_function_word(word):
                # It is a preposition or an article, and opens a phrase.
                return
        yield from self._verbs_before(place)

    def _verbs_before(self, place: int) -> Iterator[Token]:
        """Back to the clause of the first that makes a listed verb with it, within the sentence."""
        tokens, known, inflection = self._tokens, self._language, self._inflection
        found = False
        for token in reversed(tokens[max(place - _PARTICLE_REACH, 0) : place]):
            marks, is_capital = token.before.marks, token.text.istitle()
            opens = token is tokens[0] or (is_capital and bool(_SENTENCE_END.search(marks)))
            is_noun = known.capitalises_nouns and is_capital and not (opens or marks)
            if not is_noun and (verbs := inflection.bases(token.text).verbs):
                yield token
                found = found or any(
                    inflection.is_infinitive(tokens[place].text + v) for v in verbs
                )
            if opens or (found and (marks or token.text in known.conjunctions)):
                return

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
#: In tokens, how far away the word that lends a head or a beginning is sought.
_SHARING_REACH = 8
#: In tokens, how far back a particle's verb is sought.
_PARTICLE_REACH = 40
#: A hyphen at the end of a line, between letters in lower case.
_BROKEN = regex.compile(r"(?<=\p{Ll})[-‐][ \t]*\r?\n\s*(?=\p{Ll})")
_SENTENCE_END = regex.compile(r"[.!?;]")


class SpreadWords:
    """Finds such words in one text. `forms_of` gives the forms within a single word."""

    def __init__(
        self,
        text: str,
        tokens: Sequence[Token],
        inflection: Inflection,
        forms_of: Callable[[str], Sequence[WordForm]],
    ) -> None:
        self._text = text
        self._tokens = tokens
        self._forms_of = forms_of
        self._inflection = inflection
        self._language = inflection.language

    def forms(self) -> Iterator[WordForm]:
        """Every form that is written apart, broken by a line, shared in a list, or separated."""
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
        """The listed word that two make together: waste water, for wastewater."""
        halves = first.text, second.text
        word = "".join(halves)
        if min(map(len, halves)) < _SHORTEST_PART:
            return
        zipf, has_lemma = self._inflection.vocabulary.listing(word)
        if (zipf or has_lemma) and not any(map(self._language.is_function_word, halves)):
            yield WordForm(first.start, second.end, self._inflection.bases(word))

    def _broken_by_a_line(self, first: Token, second: Token) -> Iterator[WordForm]:
        if not _BROKEN.match(self._text, first.end):
            return
        length = len(first.text)
        # Where the word would begin if all of it stood on the second line.
        shifted = second.start - length
        for form in self._forms_of(first.text + second.text):
            start = form.start + (first.start if form.start < length else shifted)
            end = form.end + (first.start if form.end <= length else shifted)
            yield form._replace(start=start, end=end)

    def _sharing_head(self, place: int) -> Iterator[WordForm]:
        """The forms of a word that borrows its head: Ein- und Ausfuhr.

        The splitter leaves such a partner whole, so every cut is tried.
        """
        token = self._tokens[place]
        inflection = self._inflection
        partner = self._partner(range(place + 1, place + _SHARING_REACH))
        if not partner:
            return
        starts = {form.start for form in self._forms_of(token.text)}
        for end in {form.end for form in self._forms_of(partner.text)}:
            for cut in range(end - _SHORTEST_PART + 1):
                shared = inflection.bases(partner.text[cut:end])
                apart = partner.start + cut, partner.start + end
                for start in starts:
                    bases = shared.after(inflection.key(token.text[start:]))
                    yield WordForm(token.start + start, token.end, bases, apart)

    def _sharing_beginning(self, place: int) -> Iterator[WordForm]:
        """The forms of a word that borrows its beginning: Kontoname und -nummer."""
        token = self._tokens[place]
        partner = self._partner(range(place - 1, place - _SHARING_REACH, -1))
        if not partner:
            return
        openings = [form for form in self._forms_of(token.text) if not form.start]
        for start in {form.start for form in self._forms_of(partner.text)}:
            for cut in range(start + _SHORTEST_PART, len(partner.text) + 1):
                shared = self._inflection.key(partner.text[start:cut])
                apart = partner.start + start, partner.start + cut
                for form in openings:
                    yield WordForm(
                        token.start, token.start + form.end, form.bases.after(shared), apart
                    )

    def _partner(self, places: Iterable[int]) -> Token | None:
        """The first word of a list that has both its ends, and so may lend one."""
        tokens, known = self._tokens, self._language
        for place in places:
            if not 0 <= place < len(tokens):
                continue
            token, following = tokens[place], tokens[place + 1 : place + 2]
            is_cut = token.before.resumes or any(after.before.suspends for after in following)
            is_minor = known.is_function_word(token.text) or token.text in known.conjunctions
            if not (is_cut or is_minor):
                return token if len(token.text) <= _LONGEST_PARTNER else None
        return None

    def _separated_verbs(self, place: int) -> Iterator[WordForm]:
        """The verbs that the particle at a place may make with other words: geben Sie ein."""
        particle = self._tokens[place]
        inflection = self._inflection
        for verb in self._verbs_of(place):
            verbs = inflection.bases(verb.text).after(inflection.key(particle.text)).verbs
            yield WordForm(verb.start, verb.end, Bases(verbs=verbs), (particle.start, particle.end))

    def _verbs_of(self, place: int) -> Iterator[Token]:
        """The words that the particle at a place may belong to."""
        known = self._language
        following = self._tokens[place + 1 : place + 3]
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
        """The possible verbs before a particle in its sentence, the nearest first.

        The search ends with the clause of the first that makes a listed verb with the particle.
        """
        tokens, known = self._tokens, self._language
        inflection = self._inflection
        particle = tokens[place].text
        found = False
        for token in reversed(tokens[max(place - _PARTICLE_REACH, 0) : place]):
            marks = token.before.marks
            is_capital = token.text.istitle()
            opens = token is tokens[0] or (is_capital and bool(_SENTENCE_END.search(marks)))
            is_noun = known.capitalises_nouns and is_capital and not (opens or marks)
            verbs = () if is_noun else inflection.bases(token.text).verbs
            if verbs:
                yield token
                found = found or any(inflection.is_infinitive(particle + verb) for verb in verbs)
            if opens or (found and (marks or token.text in known.conjunctions)):
                return

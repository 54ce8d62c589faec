"""Making a compound or a phrase from the equivalents of a term's head and modifier."""

from collections import Counter
from collections.abc import Iterator, Sequence

from lexicon.analysis.dictionary_form import dictionary_form, joined_words
from lexicon.analysis.words import WordClass, WordReader
from lexicon.languages.germanic import LINKING_S
from lexicon.languages.language import Language
from lexicon.texts.excerpts import as_constituent
from lexicon.texts.pieces import Joint, Piece, PieceIndex, pieces_of
from lexicon.texts.running import written_words

#: A longer term is not built.
_MOST_PIECES = 4
#: So many of the memory's compounds are asked how a word is linked.
_MOST_COMPOUNDS = 20


def halves(
    pieces: Sequence[Piece], known: Language
) -> Iterator[tuple[Sequence[Piece], Sequence[Piece]]]:
    """Each way to part a term into its head and its modifier."""
    joints = [piece.joint for piece in pieces[1:]]
    if len(pieces) > _MOST_PIECES or any(joint > Joint.PREPOSITION for joint in joints):
        return
    for place, joint in enumerate(joints, 1):
        if joint == max(joints):
            before, after = pieces[:place], pieces[place:]
            is_head_first = joint is Joint.PREPOSITION or (
                known.head_first and joint is Joint.SPACE
            )
            yield (before, after) if is_head_first else (after, before)


def is_adjective(modifier: Sequence[Piece], known: Language) -> bool:
    """Whether a modifier is an adjective.

    If in doubt it is, since an adjective that is joined like a noun makes nonsense.
    """
    word = modifier[-1].word
    return word.word_class is not WordClass.NOUN or word.lemma.endswith(known.adjective_endings)


def put_together(
    head: str, modifier: str, reader: WordReader, side: PieceIndex, *, of_adjective: bool
) -> str:
    """The compound or phrase that a head and a modifier make in the reader's language.

    It is empty where the form would be a guess, as that of a French adjective of unknown gender.
    `of_adjective` tells that the modifier renders an adjective.
    """
    known = reader.language
    heads = [word.text for word in written_words(head, reader)]
    modifiers = [word.text for word in written_words(modifier, reader)]
    classes = [reader.word(spelling).word_class for spelling in (*heads, *modifiers)]
    if WordClass.NOUN not in classes[: len(heads)] or head == modifier:
        return ""
    is_noun = WordClass.NOUN in classes[len(heads) :] and not of_adjective
    if known.head_first:
        link = known.joins_nouns(modifier)
        return joined_words([head, link, modifier], known) if is_noun and link else ""
    if not known.compounding:
        return f"{modifier} {head}" if known.family else ""
    if len(heads) + len(modifiers) > 2:
        return ""
    if is_noun:
        beginning = _as_first_constituent(modifier, reader, side)
        is_plain = modifier[1:].islower() and head[1:].islower()
        return beginning + head.lower() if is_plain else f"{modifier}-{head}"
    inflected = modifier + known.plural_adjectives
    is_known = reader.word(inflected).lemma == modifier and reader.is_in_use(inflected)
    return dictionary_form([inflected, head], reader) if is_known else ""


def _as_first_constituent(noun: str, reader: WordReader, side: PieceIndex) -> str:
    """The noun with the linking element that the memory's compounds give it, or its suffix."""
    cells = side.find_term(list(pieces_of(written_words(noun, reader), reader))[-1:])
    cells = cells[side.joints[cells + 1] == Joint.SEAM][:_MOST_COMPOUNDS]
    parts = reader.word(noun).parts
    last_part = parts[-1] if parts else noun.lower()
    written = Counter(as_constituent(side, cell, reader).lower() for cell in cells.tolist())
    if written:
        usual, _ = written.most_common(1)[0]
        linked = noun.lower().removesuffix(last_part) + usual
        return noun[0] + linked[1:]
    return noun + LINKING_S if noun.endswith(reader.language.linked_by_s) else noun

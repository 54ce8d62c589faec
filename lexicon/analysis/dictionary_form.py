"""A phrase of a text as a fiche would have it: in the singular, without a heading's capitals."""

from collections import Counter
from collections.abc import Collection, Container, Sequence
from typing import NamedTuple

from lexicon.analysis.words import TextWord, WordClass, WordReader
from lexicon.languages.language import Gender, Language

#: A longer word in capitals is a heading's, if it is a listed word.
_LONGEST_ACRONYM = 3
#: Up to this share of the determiners before a plural may be singular ones, by a slip.
_SLIPS = 0.2


class Clues(NamedTuple):
    """What its text shows of a phrase, beyond the phrase's own words."""

    #: The determiners seen right before its head. They make it a noun, and of a gender.
    determiners: Collection[str] = ()
    #: The words that the text has only with a capital.
    names: Container[str] = ()
    #: Whether it opens a sentence. Its adjectives then end as a dictionary's do.
    is_opening: bool = False
    #: Whether its head is used as a noun, whatever it looks like.
    is_noun: bool = False


_NO_CLUES = Clues()


def head_of(spellings: Sequence[str], reader: WordReader) -> int:
    """The place of the word that tells the phrase's number."""
    if reader.language.head_first:
        is_negated = len(spellings) > 1 and spellings[0].lower() in reader.language.all_negations
        return 1 if is_negated else 0
    words = list(map(reader.word, spellings))
    group = range(_first_group(words, reader.language))
    if not reader.language.capitalises_nouns:
        return group[-1]
    # There, a noun with an adjective after it has a genitive: Lagerung fester Abfälle.
    is_noun = [words[place].word_class is WordClass.NOUN for place in group]
    for place in group[:-1]:
        if is_noun[place] and not is_noun[place + 1]:
            return place
    return group[-1]


def may_be_noun(word: TextWord, known: Language, *, after_determiner: bool) -> bool:
    """Whether a word may be a noun here.

    Where the head comes first, a determiner makes a noun of an adjective: la diagonale.
    """
    is_made_one = after_determiner and known.head_first and word.word_class <= WordClass.PARTICIPLE
    return is_made_one or word.word_class is WordClass.NOUN


def dictionary_form(
    spellings: Sequence[str], reader: WordReader, clues: Clues = _NO_CLUES, *, singular: bool = True
) -> str:
    """A phrase's words, as a fiche would have them. Without `singular`, a plural stays one."""
    determiners = clues.determiners
    known = reader.language
    words = list(map(reader.word, spellings))
    forms = [usual_case(spelling, reader, clues.names) for spelling in spellings]
    head = head_of(spellings, reader)
    is_noun = clues.is_noun or may_be_noun(words[head], known, after_determiner=bool(determiners))
    if len(words) == 1 and not (is_noun or forms[0].isupper()):
        return _respelt(forms[0], words[0].headword)
    if singular and not _only_looks_plural(words[head], determiners, known):
        forms = _in_singular(forms, head, reader)
    stays_plural = words[head].is_plural and not singular
    if stays_plural:
        forms[head] = _without_case_ending(forms[head], reader)
    # A command opens with its object: Abgeglichenen Buchungsteil ändern.
    endings = tuple(gender.ending for gender in known.genders)
    is_subject = clues.is_opening and all(form.endswith(endings) for form in forms[:head])
    is_declined_already = is_subject and words[head].is_plural == stays_plural
    if known.genders and is_noun and not is_declined_already:
        gender = _gender(words[head], spellings[:head], determiners, known)
        ending = known.plural_adjectives if stays_plural else gender.ending
        for place in range(head):
            forms[place] = _agreeing(forms[place], words[place], ending, known)
    return joined_words(forms, known)


def joined_words(forms: Sequence[str], known: Language) -> str:
    """The words joined by spaces, or by the apostrophe that an elided word takes."""
    before_last = "".join(form + ("'" if form in known.elided else " ") for form in forms[:-1])
    return before_last + forms[-1]


def usual_case(spelling: str, reader: WordReader, names: Container[str] = ()) -> str:
    """A word without a heading's capitals. Acronyms, names and German nouns keep theirs."""
    if "-" in spelling and not reader.language.capitalises_nouns:
        pieces = spelling.split("-")
        return "-".join(piece if len(piece) < 2 else usual_case(piece, reader) for piece in pieces)
    if not (spelling.isupper() or spelling.istitle()):
        return spelling
    word = reader.word(spelling)
    entry = reader.inflection.entry(spelling)
    is_listed = bool(entry.other or word.parts or (entry.noun and not entry.noun.isupper()))
    if not word.word_class.has_content:
        return spelling if word.word_class is WordClass.SIGN else spelling.lower()
    if spelling.isupper() and (len(spelling) <= _LONGEST_ACRONYM or not is_listed):
        return spelling
    # A common word may owe its capital to a title. Then the list has it only in lower case.
    is_common = bool(entry.other and not entry.noun)
    is_name = not is_common if spelling in names else bool(entry.noun and not entry.other)
    return spelling.title() if reader.language.capitalises_nouns or is_name else spelling.lower()


def _first_group(words: Sequence[TextWord], known: Language) -> int:
    """How many words come before the first function word, but for the very first and negations."""
    for place, word in enumerate(words[1:], 1):
        if not (word.word_class.has_content or word.lemma in known.negating_words):
            return place
    return len(words)


def _only_looks_plural(head: TextWord, determiners: Collection[str], known: Language) -> bool:
    """Whether the determiners show a singular, where the ending is a plural's: il file."""
    singulars = sum(word in known.singular_determiners for word in determiners)
    return head.is_plural and singulars > _SLIPS * len(determiners)


def _in_singular(forms: Sequence[str], head: int, reader: WordReader) -> list[str]:
    """The forms, with the head and its adjectives in the singular.

    The adjectives end where a singular stands: centri raccolta rifiuti.
    """
    known = reader.language
    words = list(map(reader.word, forms))
    changed = list(forms)
    # A head such as processus shows no number, and leaves that to its adjectives.
    may_be_plural = words[head].is_plural or forms[head].endswith(known.invariable_endings)
    if not may_be_plural:
        return changed
    last = _first_group(words, known) - 1 if known.adjectives_agree else head
    for place in range(head, last + 1):
        form, word = forms[place], words[place]
        if word.is_plural and not form[-1].isupper():
            changed[place] = _respelt(form, word.singular)
        elif place > head and not reader.zipf(form) and form.endswith(known.plural_endings):
            changed[place] = form[:-1]
        elif place > head and word.lemma not in known.negating_words:
            break
    return changed


def _respelt(model: str, form: str) -> str:
    """A form in lower case, with the capitals that the model has in the same places."""
    cased = (new.upper() if old.isupper() else new for old, new in zip(model, form, strict=False))
    return "".join(cased) + form[len(model) :]


def _gender(
    noun: TextWord, adjectives: Sequence[str], determiners: Collection[str], known: Language
) -> Gender:
    """A noun's likeliest gender: by its adjectives, then its determiners, then its own ending."""
    seen = Counter(determiners)

    def likelihood(gender: Gender) -> tuple[bool, int, int]:
        is_shown = gender.is_telling and any(word.endswith(gender.ending) for word in adjectives)
        endings = (len(ending) for ending in gender.nouns if noun.singular.endswith(ending))
        return is_shown, sum(seen[word] for word in gender.determiners), max(endings, default=0)

    return max(known.genders, key=likelihood)


def _without_case_ending(plural: str, reader: WordReader) -> str:
    """Stoffen is Stoffe, since that is a plural of Stoff too. Daten stays."""
    bare = plural.removesuffix(reader.language.plural_case_ending)
    word = reader.word(bare)
    is_in_use = reader.is_in_use(bare[word.seams[-1] if word.seams else 0 :])
    is_same = word.is_plural and word.singular == reader.word(plural).singular
    return bare if is_in_use and is_same else plural


def _agreeing(form: str, word: TextWord, ending: str, known: Language) -> str:
    """An adjective with this ending in place of its own.

    A word without an ending stays, since it may be an adverb or one that takes none.
    """
    if word.word_class is WordClass.NOUN or form.lower() == word.lemma:
        return form
    if not ending:
        return _respelt(form, word.lemma)
    old_ending = next(filter(form.endswith, known.final_endings["adjective"]), None)
    return form.removesuffix(old_ending) + ending if old_ending else form

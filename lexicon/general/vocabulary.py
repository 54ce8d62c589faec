"""The listed words of a language (wordfreq and simplemma), with what each tells a splitter."""

from collections.abc import Iterable, Iterator
from functools import cache
from itertools import chain, islice
from typing import NamedTuple

from lexicon.general.frequency import BANDS_PER_ZIPF, ZIPF_OFFSET, frequency_bands
from lexicon.general.table import WordTable, cached_table
from lexicon.languages import language, language_name
from lexicon.languages.germanic import (
    INFINITIVE_ENDING,
    PRESENT_PARTICIPLE_ENDING,
    forms_of_infinitive,
)
from lexicon.languages.language import Language
from lexicon.support.collector import paused_collector
from lexicon.support.progress import report

#: The table's columns. A frequency is in hundredths of the Zipf scale, and a lemma is one more
#: than its word's number. `_ALL_BEGUN` and `_ALL_ENDED` count all longer words, compounds or not.
_COLUMNS = 9
_FREQUENCY, _NOUN, _OTHER, _VERB, _BEGINS, _ENDS, _ALL_BEGUN, _ALL_ENDED, _PARTNERS = range(
    _COLUMNS
)
#: A noun displaces a form's listed lemma if it heads so many times as many compounds.
_FAR_MORE = 5
#: That noun's `ends_share` must be above this.
_MOSTLY = 0.5
#: Added to the count that divides a share, so that a share of few words stays low.
_DOUBT = 2
#: So many forms are read between two reports of progress.
_BATCH = 20_000


class ListedWord(NamedTuple):
    """What the lists say of a form.

    `noun` is the lemma where the form is capitalised, `other` where it is not.

    `begins` and `ends` count the listed words made of this one and one more. The shares set
    them against all the words that merely begin or end with these letters. `partners` is
    `begins` with the forms of each second word counted once.
    """

    zipf: float = 0.0
    noun: str = ""
    other: str = ""
    verb: bool = False
    begins: int = 0
    ends: int = 0
    begins_share: float = 0.0
    ends_share: float = 0.0
    partners: int = 0

    @property
    def lemma(self) -> str:
        """The capitalised lemma if there is one, or else the other. It may be empty."""
        return self.noun or self.other


UNLISTED = ListedWord()


class Vocabulary:
    """One language's listed words. A form is found in any case."""

    def __init__(self, table: WordTable) -> None:
        self._table = table
        self._number = table.number
        self.beginnings = table.beginnings

    def entry(self, word: str) -> ListedWord:
        """What the lists say of a word, or `UNLISTED`."""
        number = self._number(word.casefold())
        if number is None:
            return UNLISTED
        zipfs, nouns, others, verbs, begins, ends, begun, ended, partners = self._table.columns
        noun, other = nouns[number], others[number]
        return ListedWord(
            zipfs[number] / BANDS_PER_ZIPF,
            self._table.word(noun - 1) if noun else "",
            self._table.word(other - 1) if other else "",
            bool(verbs[number]),
            begins[number],
            ends[number],
            begins[number] / (begun[number] + _DOUBT),
            ends[number] / (ended[number] + _DOUBT),
            partners[number],
        )

    def endings(self, word: str, places: Iterable[int]) -> list[int]:
        """Those of the places in a case-folded word from which the rest is listed."""
        number = self._number
        return [at for at in places if number(word[at:]) is not None]

    def listing(self, word: str) -> tuple[float, bool]:
        """An entry's `zipf`, and whether it has a lemma. This is three times quicker."""
        number = self._number(word.casefold())
        if number is None:
            return 0.0, False
        columns = self._table.columns
        has_lemma = bool(columns[_NOUN][number] or columns[_OTHER][number])
        return columns[_FREQUENCY][number] / BANDS_PER_ZIPF, has_lemma

    def headwords(self, least_zipf: float) -> list[str]:
        """The lemmas, and every form that is at least so frequent. All are case-folded."""
        import numpy as np

        columns = [np.asarray(column) for column in self._table.columns]
        frequent = np.flatnonzero(columns[_FREQUENCY] >= BANDS_PER_ZIPF * least_zipf)
        lemmas = np.union1d(columns[_NOUN], columns[_OTHER])
        numbers = np.union1d(frequent, lemmas[lemmas > 0] - 1).tolist()
        return list({self._table.word(number).casefold() for number in numbers})


@cache
def vocabulary(lang: str) -> Vocabulary:
    """The language's vocabulary, which is built once and then read from the cache."""
    packages = ["wordfreq", "simplemma"]
    return Vocabulary(cached_table(f"vocabulary-{lang}-2", packages, build_vocabulary, lang))


def lemma_pairs(lang: str) -> Iterator[tuple[str, str]]:
    """simplemma's forms that are letters alone, each with its lemma."""
    from simplemma.strategies.dictionaries import DefaultDictionaryFactory

    try:
        dictionary = DefaultDictionaryFactory().get_dictionary(lang)
    except ValueError:
        return
    forms = filter(str.isalpha, dictionary)
    for done in range(0, len(dictionary), _BATCH):
        report(_doing(lang, 1), done / len(dictionary))
        batch = list(islice(forms, _BATCH))
        yield from zip(batch, map(dictionary.__getitem__, batch), strict=True)


def _doing(lang: str, stage: int) -> str:
    return f"Preparing {language_name(lang)} words, once ({stage}/3)"


class _Lemmas(NamedTuple):
    """`nouns` and `others` give each case-folded form its lemma's index in `spellings`."""

    spellings: dict[str, int]
    nouns: dict[str, int]
    others: dict[str, int]


def build_vocabulary(lang: str) -> bytes:
    """The bytes of a language's table: its lemmas, its frequencies and its counts of compounds."""
    report(_doing(lang, 1), 0)
    with paused_collector():
        lemmas = _read_lemmas(lang)
        report(_doing(lang, 2), 0)
        zipfs: dict[str, int] = {}
        for centibels, band in enumerate(frequency_bands(lang)):
            hundredths = ZIPF_OFFSET * BANDS_PER_ZIPF - centibels
            zipfs.update(dict.fromkeys(filter(str.isalpha, band), hundredths))
        # The hyphen is for a language without lists, as a table cannot be empty.
        table = WordTable(chain(["-"], zipfs, *lemmas), _COLUMNS)
        report(_doing(lang, 2), 0.5)
        _fill_lemmas(table, lemmas)
        report(_doing(lang, 3), 0)
        unlisted = {key: None for key in map(str.casefold, lemmas.spellings) if key not in zipfs}
        del lemmas
        _fill_counts(table, zipfs, unlisted)
        if language(lang).capitalises_nouns:
            _mend_nouns(table, language(lang))
    return table.to_bytes()


def _read_lemmas(lang: str) -> _Lemmas:
    """simplemma's lemmas. A form keeps its first lemma, unless it is a lemma itself."""
    spellings: dict[str, int] = {}
    nouns: dict[str, int] = {}
    others: dict[str, int] = {}
    for form, listed in lemma_pairs(lang):
        lemma = _joined(listed, form) if "_" in listed else listed
        forms = nouns if lemma[0].isupper() else others
        key = form.casefold()
        if key not in forms or form == lemma:
            forms[key] = spellings.setdefault(lemma, len(spellings))
    return _Lemmas(spellings, nouns, others)


def _joined(lemma: str, form: str) -> str:
    """A lemma as one word. Some Dutch ones have their seam marked, and lack a link: stad_muur."""
    return form if form.endswith(lemma.rpartition("_")[2]) else lemma.replace("_", "")


def _fill_lemmas(table: WordTable, lemmas: _Lemmas) -> None:
    import numpy as np

    # A cell holds one more than the lemma's number, as 0 stands for none.
    cells = np.array(table.numbers(lemmas.spellings), np.uint32) + 1
    for column, forms in ((_NOUN, lemmas.nouns), (_OTHER, lemmas.others)):
        indexes = np.fromiter(forms.values(), np.intp, len(forms))
        np.asarray(table.columns[column])[table.numbers(forms)] = cells[indexes]
    is_verb = np.zeros(len(table.columns[_VERB]) + 1, bool)
    verbs = [index for lemma, index in lemmas.spellings.items() if _is_verb(lemma, lemmas)]
    is_verb[cells[verbs]] = True
    np.asarray(table.columns[_VERB])[:] = is_verb[np.asarray(table.columns[_OTHER])]


def _is_verb(lemma: str, lemmas: _Lemmas) -> bool:
    """Whether it is a German or Dutch infinitive, with a form under it or under its participle."""
    key = lemma.casefold()
    if lemma[0].isupper() or not key.endswith(INFINITIVE_ENDING):
        return False
    wanted = lemmas.spellings[lemma], lemmas.spellings.get(lemma + PRESENT_PARTICIPLE_ENDING, -1)
    return any(lemmas.others.get(form) in wanted for form in forms_of_infinitive(key))


def _fill_counts(table: WordTable, zipfs: dict[str, int], unlisted: Iterable[str]) -> None:
    """Enter the frequencies, and how many compounds each word begins and ends.

    `unlisted` are the case-folded lemmas that have no frequency.
    """
    import numpy as np

    from lexicon.general.constituents import count_constituents

    columns = [np.asarray(column) for column in table.columns]
    numbers = np.array(table.numbers(zipfs), np.intp)
    columns[_FREQUENCY][numbers] = list(zipfs.values())
    # A word that both lists know is solid: neither a typing error nor a word that nobody uses.
    solid = np.flatnonzero(columns[_NOUN][numbers] | columns[_OTHER][numbers])
    words = [*zipfs, *unlisted]
    lefts, rights = count_constituents(words, solid)
    for counts, compounds, longer in ((lefts, _BEGINS, _ALL_BEGUN), (rights, _ENDS, _ALL_ENDED)):
        table.fill(compounds, counts.words, counts.compounds)
        table.fill(longer, counts.words, counts.longer)
    table.fill(_PARTNERS, lefts.words, lefts.partners)


def _mend_nouns(table: WordTable, known: Language) -> None:
    """Give a form the likelier of two nouns, where the list has picked one that is hardly used.

    It has Pumpe as a form of Pump, though Pumpen leads to Pumpe, and Straßen as one of Strass.
    """
    import numpy as np

    listed = Vocabulary(table).entry
    nouns = table.columns[_NOUN]
    heads = np.flatnonzero(np.asarray(table.columns[_ENDS]) > _FAR_MORE).tolist()
    mended = {}
    for form in map(table.word, heads):
        noun = listed(form).noun
        if not noun or noun.casefold() == form:
            continue
        # Each other noun that it may be a form of, after a form that the list gives that lemma.
        rivals = [(stem, stem) for stem in map(form.removesuffix, known.plural_endings)]
        for witness, rival in (*rivals, (form + known.plural_case_ending, form)):
            is_noun = (
                listed(witness).noun.casefold() == rival and listed(rival).ends_share > _MOSTLY
            )
            in_use = min(listed(form).ends, listed(rival).ends)
            if is_noun and in_use > _FAR_MORE * (listed(noun).ends + 1):
                mended[form] = nouns[table.numbers([witness])[0]]
    table.fill(_NOUN, mended, mended.values())

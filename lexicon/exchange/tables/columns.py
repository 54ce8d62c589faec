"""What each column is, from its heading, its cells and the user's word, which counts most."""

from collections.abc import Sequence
from functools import partial

from lexicon.exchange.field_names import look_up
from lexicon.exchange.source import TERM_ROLES, Column, Source
from lexicon.exchange.tables import evidence
from lexicon.exchange.tables.evidence import Cells
from lexicon.exchange.tables.headings import CONCEPT, UNKNOWN, bare_tag, read_heading
from lexicon.languages import LINGUA_FRANCA, Tag, language_name, parse_language
from lexicon.languages.names import is_major, language_of_country
from lexicon.picklists import status_of
from lexicon.text import shortened

#: A column of terms whose language is not known.
_UNNAMED = Column("term")
#: The width to which a remark shortens a column's first cell.
_EXAMPLE_WIDTH = 30
#: To tell examples from advice, so many terms of each column are sought in so many cells.
_TERMS_SOUGHT = 200
_CELLS_SEARCHED = 50


def given_columns(source: Source) -> list[Column]:
    """A column of terms for each language that the user has named."""
    return [Column("term", *parse_language(tag)) for tag in source.languages]


def headless_columns(samples: Sequence[Cells], source: Source) -> list[Column]:
    """The columns of a table with no header: the user's languages, in order.

    Spare columns of numbers may come first, of which the first holds the ids. As in an OmegaT
    glossary, the column after the terms is a comment. In one language, sentences there define.
    """
    given = given_columns(source)
    columns = []
    for cells in samples[: max(len(samples) - len(given), 0)]:
        if cells and not evidence.are_numbers(cells):
            break
        columns.append(Column("id") if cells and Column("id") not in columns else UNKNOWN)
    columns += given
    following = samples[len(columns)] if len(samples) > len(columns) else []
    defines = len(given) == 1 and evidence.are_sentences(following)
    return [*columns, Column("definition" if defines else "note")]


class ColumnReader:
    """Works out `columns`: from the headings alone at first, and then better at each step.

    `samples` has some of the filled cells of each column.
    """

    def __init__(self, headings: Sequence[str], samples: Sequence[Cells], source: Source) -> None:
        self._headings = headings
        self._samples = samples
        self._source = source
        self._given = given_columns(source)
        self.columns = [read_heading(heading).column for heading in headings]

    def trust_headings(self) -> None:
        """Take the headings at their word, with source and note as the whole concept's.

        This is for Fichier's own export, whatever its cells hold and a reviewer has added to it.
        """
        for place, heading in enumerate(self._headings):
            if heading in ("source", "note"):
                self.columns[place] = Column(heading, CONCEPT)

    def weigh_cells(self) -> None:
        """Correct what the headings say by what the cells under them show."""
        self.columns = [self._by_cells(place) for place in range(len(self.columns))]
        self._find_source_terms()
        for place in (*self._places("term"), *self._places("extra")):
            country = self._country(place)
            if country:
                self._read_as(place, country, "taking its heading for a country")
        for place, column in enumerate(self.columns):
            if column.role == "extra" and column.lang and self._holds_its_terms(place):
                self._read_as(place, column._replace(role="term"), "as its heading suggests")
        if not self._places("term") and not self._places("language"):
            self._find_headword()

    def take_languages(self, title: str) -> None:
        """Give the columns of terms the user's languages. Any still unnamed may show its own."""
        any_named = any(self.columns[place].lang for place in self._places("term"))
        if any_named or not self._places("language"):
            self._take_title(title)
            self._take_given()
            self._guess_unnamed()

    def remark_on_owners(self, owned: Sequence[Column]) -> None:
        """Tell the user which language a lone column of synonyms or genders was given.

        A column that stands apart from several languages could be about any of them.
        """
        terms = [place for place, column in enumerate(owned) if column.role == "term"]
        if len({owned[place].lang for place in terms}) < 2:
            return
        for place, column in enumerate(owned):
            is_lone = self.columns.count(Column(column.role)) == 1 and not self.columns[place].lang
            matters = column.role in TERM_ROLES or column.role == "gender"
            if is_lone and matters and self._samples[place] and not terms[0] <= place <= terms[-1]:
                self._read_as(place, column, "though its heading names no language")

    def _places(self, role: str) -> list[int]:
        return [place for place, column in enumerate(self.columns) if column.role == role]

    def _read_as(self, place: int, column: Column, why: str) -> None:
        """Settle a column's language, and tell the user why."""
        self.columns[place] = column
        name = language_name(str(Tag(column.lang, column.region)))
        self._source.note(f"The column {self._described(place)} was read as {name}, {why}.")

    def _described(self, place: int) -> str:
        """A column's heading or number, with its first cell, for a remark."""
        heading = self._headings[place] or str(place + 1)
        cells = self._samples[place]
        return f"{heading} (“{shortened(cells[0], _EXAMPLE_WIDTH)}”)" if cells else heading

    # The cells

    def _by_cells(self, place: int) -> Column:
        """A column as its cells show it, where they belie its heading or it says nothing."""
        column, cells = self.columns[place], self._samples[place]
        tag = bare_tag(self._headings[place])
        if tag and column.role == "id":
            lang, region = tag
            return Column("term", lang, region) if self._is_language(place, lang) else column
        if tag and column.role == "term" and not self._is_given(column.lang):
            # SN may be Shona, or a serial number.
            if evidence.are_numbers(cells) or evidence.are_flags(cells):
                return UNKNOWN if place or evidence.are_flags(cells) else Column("id")
        elif column.role == "forbidden" and cells:
            if not evidence.are_flags(cells) and not evidence.are_statuses(cells):
                return column._replace(role="deprecated")
        elif column.role == "preferred" and cells and not evidence.are_flags(cells):
            return column._replace(role="status" if evidence.are_statuses(cells) else "term")
        elif column.role == "status" and evidence.mostly(_is_example, cells):
            return column._replace(role="context" if self._quotes_terms(cells) else "note")
        elif column.role == "context" and self._holds_keys(cells):
            return column._replace(role="extra")
        elif column.role == "extra" and evidence.are_statuses(cells):
            return column._replace(role="status")
        elif column.role == "extra" and evidence.are_parts_of_speech(cells):
            return column._replace(role="pos")
        return column

    def _country(self, place: int) -> Column | None:
        """A column of terms in a country's language, if the heading and the cells suggest one.

        People head a column UK, SE or JP, and mean English, Swedish or Japanese.
        """
        column, cells = self.columns[place], self._samples[place]
        tag = language_of_country(self._headings[place])
        if not tag:
            return None
        lang, region = tag
        if lang == column.lang or self._is_given(column.lang):
            return None
        if is_major(column.lang) and evidence.are_in_script(cells, column.lang):
            return None
        fits = evidence.are_words(cells) and evidence.are_terms_in(cells, lang)
        return Column("term", lang, region) if fits else None

    def _is_given(self, lang: str) -> bool:
        return any(column.lang == lang for column in self._given)

    def _is_language(self, place: int, lang: str) -> bool:
        """Whether a column headed ID or NO is Indonesian or Norwegian, and not numbers or keys."""
        cells = self._samples[place]
        if any(column.role == "term" and column.lang == lang for column in self.columns):
            return False
        if not evidence.are_words(cells):
            among_tags = place > 0 and all(map(bare_tag, self._headings))
            return not cells and (self._is_given(lang) or among_tags)
        if self._is_given(lang):
            return True
        term_samples = (self._samples[other] for other in self._places("term"))
        if any(evidence.are_keys_for(cells, terms) for terms in term_samples):
            return False
        # Ids stand first, so there the words must really be that language's.
        if place or evidence.are_rather_in(cells, lang):
            return True
        self._source.note(
            f"The column {self._described(place)} was read as ids. "
            f"If it is {language_name(lang)}, name that in --languages."
        )
        return False

    def _holds_keys(self, cells: Cells) -> bool:
        """Whether the cells are the keys of strings, which Weblate calls their "context"."""
        places = [*self._places("term"), *self._places("source")]
        made_of_terms = (evidence.are_keys_for(cells, self._samples[place]) for place in places)
        return bool(cells) and (not evidence.are_words(cells) or any(made_of_terms))

    def _quotes_terms(self, cells: Cells) -> bool:
        """Whether they are examples of the terms in use, rather than advice on it."""
        samples = (self._samples[place][:_TERMS_SOUGHT] for place in self._places("term"))
        terms = {term.lower() for sample in samples for term in sample}

        def quotes_a_term(cell: str) -> bool:
            return any(term in cell.lower() for term in terms)

        return evidence.mostly(quotes_a_term, cells[:_CELLS_SEARCHED])

    def _find_source_terms(self) -> None:
        """Read Source as terms where, as in "Source, Target", it is not where they come from."""
        termed = {self.columns[place].lang for place in self._places("term")}
        last_term = max(self._places("term"), default=-1)
        sides = max(len(self._places("language")), 2)
        for place in self._places("source"):
            column, cells = self.columns[place], self._samples[place]
            lacks_a_side = place < last_term and len(self._places("term")) < sides
            varied = 2 * len(set(cells)) > len(cells)
            expected = "" in termed or len(self._given) > 1
            if column.lang:
                holds_terms = column.lang not in termed
            else:
                holds_terms = lacks_a_side and varied and expected
            if holds_terms:
                self.columns[place] = column._replace(role="term")

    def _holds_its_terms(self, place: int) -> bool:
        """Whether a column holds the terms of a language that its heading names.

        This is for a name among unknown words, such as Serbian_Ijekavian.
        """
        lang, cells = self.columns[place].lang, self._samples[place]
        if any(self.columns[other].lang == lang for other in self._places("term")):
            return False
        return evidence.are_words(cells) and not evidence.are_sentences(cells)

    def _find_headword(self) -> None:
        """Find the terms of a table such as "Abbreviation, Meaning" or "Concept, Definition"."""
        for role in ("abbreviation", "concept", "synonym"):
            for place in self._places(role):
                if evidence.are_words(self._samples[place]):
                    self.columns[place] = self.columns[place]._replace(role="term")
                    return

    # The user's languages

    def _take_title(self, title: str) -> None:
        """Take a language from the sheet's name: on one called French, Translation is French."""
        unnamed = [place for place in self._places("term") if not self.columns[place].lang]
        named = read_heading(title).column
        is_new = all(column.lang != named.lang for column in self.columns)
        if unnamed and named.role == "term" and named.lang and is_new:
            self._read_as(unnamed[-1], named, "after the name of its sheet")

    def _take_given(self) -> None:
        """Find a column for each of the user's languages.

        It is the one that is headed so. Failing that it is an unnamed column of terms, one with
        another language's heading, any other that holds words, or at last the definition.
        """
        terms = self._places("term")
        spare = []
        free = [place for place in terms if self.columns[place].lang]
        if self._reorders(free):
            return
        for given in self._given:
            same = [place for place in free if _agree(self.columns[place], given)]
            if same:
                free.remove(same[0])
                if given.region:
                    self.columns[same[0]] = given
            else:
                spare.append(given)
        unnamed = [place for place in terms if not self.columns[place].lang]
        # Which heading is wrong can only be told if the user has named every column.
        overruled = free if len(terms) <= len(self._given) else []
        places = [*unnamed, *overruled, *self._wordy_places()][: len(spare)]
        for place, given in zip(sorted(places), spare, strict=False):
            if self.columns[place] in (_UNNAMED, UNKNOWN):
                self.columns[place] = given
            else:
                self._read_as(place, given, "as --languages says")
        for given in spare[len(places) :]:
            self._give_to_definition(given)

    def _reorders(self, named: list[int]) -> bool:
        """Whether the user names the header's languages in another order, which is settled here.

        The user is followed, unless the words side with the header.
        """
        headed = [self.columns[place].lang for place in named]
        wanted = [column.lang for column in self._given]
        if headed == wanted or sorted(headed) != sorted(wanted):
            return False

        def fit(languages: list[str]) -> float:
            samples = (self._samples[place] for place in named)
            return sum(map(evidence.fit, samples, languages))

        if fit(headed) > fit(wanted):
            self._source.note(
                f"The header and the words agree that the order is {','.join(headed)}, "
                "not that of --languages."
            )
            return True
        for place, given in zip(named, self._given, strict=True):
            if given.lang != self.columns[place].lang:
                self._read_as(place, given, "as --languages says")
        return True

    def _wordy_places(self) -> list[int]:
        """The columns that could hold terms despite their headings, the likeliest first."""
        places = [*self._places("extra"), *self._places("source"), *self._places("definition")]
        return [
            place
            for place in places
            if evidence.are_words(self._samples[place])
            and (self.columns[place] == UNKNOWN or not evidence.are_sentences(self._samples[place]))
        ]

    def _give_to_definition(self, given: Column) -> None:
        """Give a language that has no column of terms to the definition, or else tell the user."""
        if Column("definition") in self.columns:
            place = self.columns.index(Column("definition"))
            self.columns[place] = given._replace(role="definition")
        else:
            name = language_name(given.lang)
            self._source.note(f"--languages names {name}, but no column was left for it.")

    def _guess_unnamed(self) -> None:
        """Guess the language of unnamed terms that stand beside named ones.

        In "Begriff, Englisch" and "Term, 中文", the first column needs no name.
        """
        for place in self._places("term"):
            cells = self._samples[place]
            filled = [other for other in self._places("term") if self._samples[other]]
            named = {self.columns[other].lang for other in filled} - {""}
            if self.columns[place].lang or not named:
                continue
            likely = (LINGUA_FRANCA, look_up(self._headings[place]).lang)
            fitting = [
                lang
                for lang in likely
                if lang and lang not in named and evidence.are_terms_in(cells, lang)
            ]
            if fitting:
                own_script = [lang for lang in fitting if evidence.has_own_script(lang)]
                lang = max(own_script or fitting, key=partial(evidence.fit, cells))
                why = "as its words suggest; --languages can name another"
                self._read_as(place, Column("term", lang), why)


def names_languages(columns: Sequence[Column]) -> bool:
    """Whether the language of some terms is known, by their column or row by row."""
    by_row = Column("language") in columns and _UNNAMED in columns
    return by_row or any(column.role in TERM_ROLES and column.lang.isalpha() for column in columns)


def _agree(headed: Column, given: Column) -> bool:
    """Whether a heading and the user name one language, and no two different regions of it."""
    regions_differ = headed.region and given.region and headed.region != given.region
    return headed.lang == given.lang and not regions_differ


def _is_example(cell: str) -> bool:
    """Whether a cell is a phrase and no status.

    Phrase keeps a term's context under the heading "usage", where others keep its status.
    """
    return len(cell.split()) > 2 and not status_of(cell)

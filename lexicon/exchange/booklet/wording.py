"""The glossary's own words, dates and numbers, in the client's language."""

import tomllib
from datetime import date
from importlib.resources import files

from babel import Locale
from babel.dates import format_date
from babel.numbers import format_decimal

from lexicon.fiche import Term
from lexicon.languages import language_name


class BookletLabels:
    """A glossary's own words in one language: `wording["see"]` is that of `wording.toml`."""

    def __init__(self, lang: str) -> None:
        self.lang = lang
        tables = tomllib.loads(files(__package__).joinpath("wording.toml").read_text("utf-8"))
        self._texts: dict[str, str] = tables[lang]
        self._grammar: dict[str, str] = tables["grammar"].get(lang, {})
        self._language_names = Locale(lang).languages

    def __getitem__(self, name: str) -> str:
        return self._texts[name]

    def entries(self, count: int) -> str:
        """A number of entries with its noun, such as "1,200 entries"."""
        number = format_decimal(count, locale=self.lang)
        return self["entry" if count == 1 else "entries"].format(number)

    def day(self, day: date) -> str:
        """A date as this language writes it."""
        return format_date(day, self["date"], self.lang)

    def language(self, code: str) -> str:
        """A language's name in this one, or else as Fichier calls it."""
        return str(self._language_names.get(code) or language_name(code))

    def grammar(self, term: Term) -> str:
        """A term's word class, gender and region, translated where there is a word for them."""
        return ", ".join(self._grammar.get(detail, detail) for detail in term.grammar().split(", "))

"""Wall's grammatical tags for German: what each kind of word allows of case, number and gender."""

from typing import NamedTuple

from lexicon.languages.language import ordered

CASES = {"N": "nominative", "A": "accusative", "D": "dative", "G": "genitive"}
#: The plural has no gender.
CLASSES = {
    "m": "singular masculine",
    "f": "singular feminine",
    "n": "singular neuter",
    "p": "plural",
}


class GrammarTag(NamedTuple):
    """A case with a gender or the plural. `case` is a key of `CASES`, and `kind` of `CLASSES`."""

    case: str
    kind: str

    def __str__(self) -> str:
        return f"{CLASSES[self.kind]} {CASES[self.case]}"


Tags = frozenset[GrammarTag]


def tags(cases: str = "NADG", kinds: str = "mfnp") -> Tags:
    """Each of these cases with each of these kinds. By default, every tag there is."""
    return frozenset(GrammarTag(case, kind) for case in cases for kind in kinds)


#: What each ending of the strong declension allows, as in dieser, diese, dieses.
_STRONG = {
    "er": tags("N", "m") | tags("DG", "f") | tags("G", "p"),
    "e": tags("NA", "fp"),
    "es": tags("NA", "n") | tags("G", "mn"),
    "en": tags("A", "m") | tags("D", "p"),
    "em": tags("D", "mn"),
}
#: Where ein and its like have no ending.
_BARE = tags("N", "m") | tags("NA", "n")
#: Where an adjective after a determiner ends in -e. Elsewhere it ends in -en.
_WEAK_E = tags("N", "mfn") | tags("A", "fn")

PREPOSITIONS: dict[str, Tags] = {
    word: tags(cases)
    for cases, words in {
        "A": "bis durch für gegen ohne um wider",
        "D": "aus außer bei entgegen gegenüber gemäß mit nach nebst samt seit von zu",
        "G": "angesichts anhand anstatt aufgrund außerhalb bezüglich infolge innerhalb jenseits "
        "mittels oberhalb statt trotz unterhalb während wegen",
        "AD": "an auf hinter in neben unter vor zwischen über",
    }.items()
    for word in ordered(words)
}
#: A preposition and an article in one.
CONTRACTIONS: dict[str, Tags] = (
    dict.fromkeys(ordered("am beim im vom zum"), tags("D", "mn"))
    | dict.fromkeys(ordered("ans aufs durchs fürs ins ums"), tags("A", "n"))
    | {"zur": tags("D", "f")}
)


def _determiners() -> dict[str, Tags]:
    found = {"der": _STRONG["er"], "die": _STRONG["e"], "den": _STRONG["en"], "dem": _STRONG["em"]}
    found |= {"das": tags("NA", "n"), "des": tags("G", "mn")}
    for stem in ordered("dies jen jed welch manch solch all"):
        found |= {stem + ending: allowed for ending, allowed in _STRONG.items()}
    for stem in ordered("ein kein mein dein sein ihr unser euer"):
        possible = tags(kinds="mfn") if stem == "ein" else tags()
        base = "eur" if stem == "euer" else stem
        for ending, allowed in _STRONG.items():
            found[base + ending] = (allowed - _BARE) & possible
        found[stem] = _BARE
    return found


DETERMINERS = _determiners()


def adjective_tags(word: str, *, after_determiner: bool) -> Tags | None:
    """What an adjective's ending allows, or None for a word that has no such ending."""
    ending = next((ending for ending in _STRONG if word.endswith(ending)), None)
    if ending is None:
        return None
    if after_determiner:
        return {"e": _WEAK_E, "en": tags() - _WEAK_E}.get(ending, _STRONG[ending] & _BARE)
    # With no determiner, the genitive of m and n ends in -en: kalten Wassers.
    return _STRONG[ending] ^ tags("G", "mn") if ending in ("es", "en") else _STRONG[ending]


#: A masculine or neuter noun that ends so adds nothing in the plural: der Lehrer, die Lehrer.
_UNMARKED_PLURAL = ("er", "el", "en", "lein")
#: A masculine noun that ends so may take -n or -en in the singular too: den Studenten.
_WEAK_NOUN = ordered("e ent ant ist at and oge aph af nom ensch err är ot et")


def noun_tags(form: str, lemma: str, gender: str) -> Tags:
    """What a form allows, given its lemma and the gender on its fiche: m, f, n, or none."""
    genders = gender if gender in ("m", "f", "n") else "mfn"
    plain = form.translate(str.maketrans("äöü", "aou"))
    umlaut = not form.startswith(lemma) and plain != form
    ending = form[len(lemma) :]
    plural = tags("NADG" if form.endswith(("n", "s")) else "NAG", "p")
    found: Tags = frozenset()
    for kind in genders:
        unmarked = kind != "f" and lemma.endswith(_UNMARKED_PLURAL)
        if form == lemma:
            found |= tags("NADG" if kind == "f" else "NAD", kind)
            if unmarked:
                found |= plural
        elif ending in ("s", "es", "ses", "ns", "ens") and not umlaut:
            if kind != "f":
                found |= tags("G", kind)
            if ending == "s" and (kind == "f" or lemma[-1] in "aiouy"):
                found |= plural
        elif ending.endswith("n") and (unmarked or umlaut or ending == "ern"):
            found |= tags("D", "p")
        else:
            weak = ending in ("n", "en") and lemma.endswith(_WEAK_NOUN) and not lemma.endswith("ee")
            found |= plural
            if weak and kind == "m":
                found |= tags("ADG", "m")
    return found

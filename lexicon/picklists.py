"""The many ways in which people and tools write a status, a word class, a gender or a link."""

import re
from functools import lru_cache

from lexicon.text import fold

#: Only so many characters of a value or a name are searched for a status or a relation.
_MOST_READ = 200
_LONGEST_LABEL = 19
#: What is left of the ending of TBX's statuses, such as `preferredTerm-admn-sts`, once squeezed.
_TBX_STATUS_ENDING = "admnsts"


def spellings(table: dict[str, str]) -> dict[str, str]:
    """From each value with its spellings, separated by spaces, to each spelling's value."""
    return {spelling: value for value, listed in table.items() for spelling in listed.split()}


_STATUSES = spellings(
    {
        "preferred": "preferred approved recommended standardized standard legal regulated "
        "prefere privilegie bevorzugt vorzugsbenennung preferito voorkeur",
        "admitted": "admitted allowed accepted permitted admis erlaubt zugelassen ammesso "
        "toegestaan",
        "deprecated": "deprecated superseded obsolete notrecommended forbidden prohibited rejected "
        "banned donotuse dontuse avoid outdated notapproved notallowed nonpreferred blacklisted "
        "nonterm unapproved "
        "deconseille interdit aeviter desuet veraltet verboten abgelehnt nichtverwenden "
        "nichtempfohlen unzulassig nichterlaubt nichtzugelassen nonrecommande nepasutiliser rejete "
        "nonusare nonraccomandato nietgebruiken nietaanbevolen "
        "sconsigliato obsoleto vietato verouderd verboden afgeraden afgekeurd",
    }
)
_PARTS_OF_SPEECH = spellings(
    {
        "noun": "noun n nom subst substantiv substantif nomen sostantivo zn",
        "verb": "verb v vb verbe verbo werkwoord ww",
        "adjective": "adjective a adj adjectif adjektiv aggettivo bn",
        "adverb": "adverb adv adverbe avverbio bijwoord",
        "proper noun": "propernoun propername propn nompropre eigenname",
        "other": "other",
    }
)
_GENDERS = spellings(
    {
        "m": "m masc masculine masculin maskulin maskulinum mannlich maschile mannelijk der",
        "f": "f fem feminine feminin femininum weiblich femminile vrouwelijk die",
        "n": "n neut neuter neutre neutrum sachlich neutro onzijdig das het",
    }
)
#: The names of a property or a column that holds links.
RELATION_NAMES = spellings(
    {
        "broader": "broader skosbroader bt broaderterm broaderconcept broaderconceptgeneric "
        "relatedconceptbroader superordinateconcept superordinateconceptgeneric hypernym parent "
        "parentid parentterm parentconcept termegenerique conceptgenerique hyperonyme oberbegriff "
        "oberbegriffe terminegenerico iperonimo bredereterm ruimereterm",
        "narrower": "narrower skosnarrower nt narrowerterm narrowerconcept relatedconceptnarrower "
        "subordinateconcept subordinateconceptgeneric hyponym termespecifique conceptspecifique "
        "hyponyme unterbegriff unterbegriffe terminespecifico iponimo engereterm nauwereterm",
        "related": "related skosrelated rt relatedterm relatedconcept crossreference see seealso "
        "voiraussi termeassocie renvoi sieheauch verweis querverweis verwandterbegriff vedianche "
        "terminecorrelato zieook verwanteterm",
    }
)

_YES = {"true", "yes", "1", "x", "y", "✓", "✔", "ja", "oui", "si", "sì", "sí", "wahr", "vrai"}
_NO = {"false", "no", "0", "n", "nein", "non", "nee", "falsch", "faux"}


def is_yes(value: str) -> bool:
    """Whether a cell says yes, by a word, a tick or a 1."""
    return value.lower() in _YES


def is_no(value: str) -> bool:
    """Whether a cell says no, by a word or a 0. An empty cell says neither."""
    return value.lower() in _NO


def is_part_of_speech(value: str) -> bool:
    """Whether the value is a known name or abbreviation of a part of speech."""
    return _is_one_label(value) and squeezed(value) in _PARTS_OF_SPEECH


@lru_cache(maxsize=4096)
def squeezed(text: str) -> str:
    """Only the letters, folded: `Part of speech` and `partOfSpeech` are one."""
    return re.sub(r"[\W\d_]", "", fold(text))


@lru_cache(maxsize=4096)
def status_of(value: str) -> str:
    """The status meant, or nothing. Of several (`OBSOLETE|RARE`), deprecated outranks the rest."""
    parts = re.split("[|,;:(]", value[:_MOST_READ])
    keys = (squeezed(part).removesuffix(_TBX_STATUS_ENDING) for part in parts)
    meant = (_STATUSES.get(key) or _STATUSES.get(key.removesuffix("term")) for key in keys)
    found = list(filter(None, meant))
    return "deprecated" if "deprecated" in found else next(iter(found), "")


@lru_cache(maxsize=4096)
def relation_of(name: str) -> str:
    """Broader, narrower or related, if a property of this name holds links."""
    key = squeezed(name[:_MOST_READ])
    return RELATION_NAMES.get(key) or RELATION_NAMES.get(key.removesuffix("s"), "")


def pos_of(value: str) -> str:
    """The usual name of a part of speech, or the value itself."""
    return _PARTS_OF_SPEECH.get(squeezed(value), value) if _is_one_label(value) else value


def gender_of(value: str) -> str:
    """The gender as m, f or n, or the value itself if it names none of them."""
    return _GENDERS.get(squeezed(value), value) if _is_one_label(value) else value


def _is_one_label(value: str) -> bool:
    """Whether the value is short and only letters, but for spaces and closing full stops."""
    return len(value) <= _LONGEST_LABEL and value.replace(" ", "").rstrip(".").isalpha()

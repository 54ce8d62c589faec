"""What German and Dutch share.

The engine applies these rules to the words of every language, and the weights were fitted so.
Only `verbs_of_participle` and `verb_stem` are kept to the two, as fields of their `Language`.
"""

from collections.abc import Iterator

#: The linking element of Arbeitszimmer and stadsmuur.
LINKING_S = "s"
#: After a particle, "and" and "or" end its clause as a comma does: stellt Stahl her und ...
CLAUSE_CONJUNCTIONS = ("und", "oder", "en", "of")
#: What every infinitive ends in, and what its present participle adds: lachen, lachend.
INFINITIVE_ENDING = "n"
PRESENT_PARTICIPLE_ENDING = "d"

#: A past participle with a shorter stem is not traced to its verb.
_SHORTEST_STEM = 4


def forms_of_infinitive(infinitive: str) -> tuple[str, ...]:
    """The forms that would show it to be a verb: its present participles, and those in -t."""
    participle = infinitive + PRESENT_PARTICIPLE_ENDING
    return participle, participle + "e", infinitive[:-1] + "t", infinitive[:-2] + "t"


def verbs_of_participle(word: str) -> Iterator[str]:
    """The infinitives that it may be the past participle of: verzinkt, gewalzt, gelast."""
    if not word.endswith(("t", "d")):
        return
    for stem in (word[:-1], word[:-1].replace("ge", "", 1)):
        if len(stem) >= _SHORTEST_STEM:
            yield stem + "en"
            yield stem + "n"


def verb_stem(infinitive: str) -> str:
    """bohren → bohr, häkeln → häkel."""
    return infinitive.removesuffix("n").removesuffix("e")


def plurals_of_short_noun(noun: str) -> tuple[str, ...]:
    """The plurals that a noun of two letters may have: Öle, uien, Eier, eieren, assen."""
    return noun + "e", noun + "en", noun + "er", noun + "eren", noun + noun[-1] + "en"

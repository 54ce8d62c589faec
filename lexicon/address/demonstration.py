"""The 42 French words in -bant on which Meile (1961, appendix I) tries his method."""

LANG = "fr"
#: By length, as he lists them.
BANT = tuple(
    """
    cubant gobant tubant
    bombant daubant gerbant herbant probant tombant
    adoubant cohobant courbant dérobant ébarbant éherbant exhibant
    flambant fourbant imbibant inhibant plombant titubant
    absorbant engerbant englobant enherbant enjambant incombant
    prohibant radoubant regimbant retombant résorbant syllabant
    débourbant déplombant désherbant embourbant recourbant succombant
    surplombant
    désembourbant
    """.split()
)

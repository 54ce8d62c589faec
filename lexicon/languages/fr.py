"""French."""

from lexicon.languages.language import Language, listed, ordered, paired

FRENCH = Language(
    "fr",
    "French",
    stop_words=listed("""
        à au aux avec c ce ces cet cette d dans de des du elle en entre est et il ils l la le les
        leur leurs mais n ne ni on ont ou par pas pour qu que qui s sa sans se ses son sont sous
        sur un une vers y être"""),
    negations=listed("ne ni pas sans"),
    articles=("le ", "la ", "les ", "l'", "un ", "une "),
    plurals=paired("/s /x al/aux ail/aux"),
    inflections=paired("/e /es s/es l/lle l/lles n/nne n/nnes f/ve f/ves ale/aux ales/aux"),
    head_first=True,
    final_endings={"noun": ordered("s x"), "adjective": ordered("e es s")},
    prefixes=listed("com con dé dés dis en em ex im in par per pré pro re ré sur trans"),
    suffixes=listed("""
        able age aire ais ait al ale ance ant ante ation ence ent ette eur euse ien ier ion ique
        isme iste ité ment ons ont rice sion teur tion trice ture"""),
)

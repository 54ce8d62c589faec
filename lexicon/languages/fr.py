"""French."""

from lexicon.languages.language import Language, listed, ordered, paired

FRENCH = Language(
    "fr",
    "French",
    "Romance",
    stop_words=listed("""
        à au aux avec c ce ces cet cette d dans de des du elle en entre est et il ils l la le les
        leur leurs mais n ne ni on ont ou par pas pour qu que qui s sa sans se ses son sont sous
        sur un une vers y être"""),
    function_words=listed("""
        a afin ai ainsi alors après as aucun aucune aussi avaient avait avant avez avoir avons
        car ceci cela celle celles celui ceux chaque chez comme contre depuis doit doivent donc
        dont dès elles es eux j je jusqu jusque laquelle lequel lors lorsque lui m ma malgré me
        mes moi mon même nos notre nous où parce parmi pendant peut peuvent plus puis puisque
        quand quel quelle quelles quelques quels quoi selon sera seront si soit sommes suis t ta
        te tes toi ton tous tout toute toutes très tu vos votre vous étaient était été êtes"""),
    negations=listed("ne ni pas sans"),
    articles=("le ", "la ", "les ", "l'", "un ", "une "),
    plurals=paired("/s /x al/aux ail/aux"),
    inflections=paired("/e /es s/es l/lle l/lles n/nne n/nnes f/ve f/ves ale/aux ales/aux"),
    head_first=True,
    learned_spellings=paired("ités/ite"),
    final_endings={"noun": ordered("s x"), "adjective": ordered("e es s")},
    prefixes=listed("com con dé dés dis en em ex im in par per pré pro re ré sur trans"),
    suffixes=listed("""
        able age aire ais ait al ale ance ant ante ation ence ent ette eur euse ien ier ion ique
        isme iste ité ment ons ont rice sion teur tion trice ture"""),
)

"""French."""

import re
from collections.abc import Iterator

from lexicon.languages.language import Language, listed, ordered, paired

_PARTICIPLES = paired("er/é ir/i ir/u re/u re/t rir/ert ettre/is endre/is")
_LAST_GRAVE = re.compile("è(?=[^aeiou]+$)")


def _infinitives(form: str) -> Iterator[str]:
    """A verb before its object is in the third person: tourne, ouvre, essuie, lève, abat."""
    if not form.endswith("e"):
        yield from (form + "tre", form + "re")
        return
    stem = form[:-1]
    yield from (stem + "er", stem + "ir")
    if stem.endswith("i"):
        yield stem[:-1] + "yer"
    if _LAST_GRAVE.search(stem):
        yield from (_LAST_GRAVE.sub(vowel, stem) + "er" for vowel in "eé")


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
    determiners=listed("""
        au aucun aucune aux ce ces cet cette chaque du l la le les leur leurs ma mes mon nos notre
        sa ses son un une vos votre"""),
    before_verbs=listed("elle elles il ils j je n ne on qui s se tu vous"),
    conjunctions=listed("et ou ni &"),
    weak_words=listed("d de des du l la le les un une"),
    contractions={"au": "à", "aux": "à"},
    plurals=paired("/s /x al/aux ail/aux"),
    inflections=paired("/e /es s/es l/lle l/lles n/nne n/nnes f/ve f/ves ale/aux ales/aux"),
    has_bare_capitals=True,
    head_first=True,
    learned_spellings=paired("ités/ite"),
    infinitives=_infinitives,
    verb_endings=ordered("er ir re"),
    verb_signs=paired("er/ait er/ez ir/ait re/ait"),
    conjugations=(
        *paired("er/e er/es er/ent er/ez er/ant ir/it ir/issez"),
        *((verb, stem + end) for verb, stem in _PARTICIPLES for end in ("", "e", "s", "es")),
    ),
    compounding_verbs=listed("""
        abattre accrocher allumer amuser appuyer arracher attraper boucher briser cacher casser
        chasser chauffer compter couper couvrir crever croquer cueillir curer emporter essuyer
        fumer gagner garder gratter griller guider hacher hausser lancer laver lever lécher
        manger marcher marquer monter ouvrir parer passer percer peser pincer piquer porter
        poser pousser presser protéger rabattre ramasser ranger remonter remuer reposer serrer
        souffler sécher tailler tirer tourner tromper tuer vider"""),
    sounds=ordered("ch ph gn qu ai au ei eu oi ou"),
    root_spellings=paired("ae/e oe/e phth/pht log/logu thec/thequ"),
    root_endings=ordered("a al ale e es ie ies ique iques isme ismes iste istes ite on ose s um"),
    final_endings={"noun": ordered("s x"), "adjective": ordered("e es s")},
    prefixes=listed("com con dé dés dis en em ex im in par para per pré pro re ré sur trans"),
    suffixes=listed("""
        able age aire ais ait al ale ance ant ante ation ence ent ette eur euse ible ien ier
        ion ique isme iste ité ment ons ont raie rice riez rions sion teur tion trice ture"""),
)

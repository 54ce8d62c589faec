"""French."""

import re
from collections.abc import Iterator

from lexicon.languages.language import Language, listed, ordered, paired

#: The ending of an infinitive, and that of its past participle.
_PARTICIPLES = paired("er/é ir/i ir/u re/u re/t rir/ert ettre/is endre/is")
_LAST_GRAVE = re.compile("è(?=[^aeiou]+$)")


def _infinitives(form: str) -> Iterator[str]:
    """The infinitives that a compound's first constituent may stand for.

    A verb before its object is in the third person: tourne, ouvre, essuie, lève, abat.
    """
    if not form.endswith("e"):
        yield from (form + "tre", form + "re")
        return
    stem = form[:-1]
    yield from (stem + "er", stem + "ir")
    if stem.endswith("i"):
        yield stem[:-1] + "yer"
    if _LAST_GRAVE.search(stem):
        yield from (_LAST_GRAVE.sub(vowel, stem) + "er" for vowel in "eé")


def _de_before(noun: str) -> str:
    """The preposition de, elided before a vowel or an h."""
    return "d" if noun[0].lower() in "aàâeéèêhiîoôœuû" else "de"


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
    negating_words=listed("non"),
    articles=("le ", "la ", "les ", "l'", "un ", "une "),
    determiners=listed("""
        au aucun aucune aux ce ces cet cette chaque du l la le les leur leurs ma mes mon nos notre
        sa ses son un une vos votre"""),
    singular_determiners=listed("au ce cet cette chaque du la le un une"),
    before_verbs=listed("elle elles il ils j je n ne on qui s se tu vous"),
    conjunctions=listed("et ou ni &"),
    weak_words=listed("d de des du l la le les un une"),
    contractions={"au": "à", "aux": "à"},
    elided=listed("c d j jusqu l m n qu s t"),
    linking_words=listed("à au aux contre d de des du en par pour sans sous sur"),
    vague_words=listed("""
        abord actuel afin agir ailleurs aller assez aujourd auprès autant autour autre autres
        avoir beaucoup cependant certain certains cf chacun chacune chose ci cinq comment
        comprendre concernant concerner considérer constituer correspondant correspondre delà
        dessous dessus deux devant devenir devoir déjà différent dire divers dix donner durant
        encore enfin ensuite envers environ etc ex exister éventuel être façon faire falloir
        faut fig fois grâce hors hui huit ici important indiquer jamais ladite là ledit
        lesquelles lesquels loin maintenant manière meilleur mêmes mieux moins montrer néanmoins
        nécessaire nombreux non obtenir oui outre parfois particulier partir permettre peu
        plupart plusieurs plutôt possible pourquoi pourtant presque près précédent présent
        présenter puis quant quatre quelconque quelque rien sauf sembler sept seul sinon six
        sorte souvent suivant surtout tant tard tel telle telles tels toujours toutefois travers
        trois trop trouver utiliser venir via vis visé voici voilà voir voire vouloir
        janvier février mars avril mai juin juillet août septembre octobre novembre décembre"""),
    generic_words=listed("""
        alinéa an annexe année article bien bon cas chapitre dernier deuxième équation exemple
        figure jour page paragraphe premier pouvoir relatif savoir section semaine tableau
        troisième"""),
    adverbs=paired("/ment /ement x/sement f/vement l/llement ant/amment ent/emment er/èrement"),
    adjective_endings=ordered("able aire al ant el eux ible ien if ique"),
    participle_endings=ordered("é i u"),
    adjectives_agree=True,
    plurals=paired("/s /x al/aux ail/aux"),
    false_plurals=ordered("ax ex ix nx ox ss"),
    invariable_endings=ordered("s x z"),
    inflections=paired("/e /es s/es l/lle l/lles n/nne n/nnes f/ve f/ves ale/aux ales/aux"),
    has_bare_capitals=True,
    head_first=True,
    joins_nouns=_de_before,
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

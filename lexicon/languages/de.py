"""German. Dicautom gives all nouns one list of endings, in place of 23 declensions."""

import re
from collections.abc import Iterator

from lexicon.languages.germanic import verb_stem, verbs_of_participle
from lexicon.languages.language import Gender, Language, listed, ordered, paired

_WITH_UMLAUTS = str.maketrans("aou", "äöü")
_WITHOUT_UMLAUTS = str.maketrans("äöü", "aou")
_LAST_BACK_VOWEL = re.compile(r"(au|[aou])(?=[^aeiouäöü]*(e[lnr]?)?$)")


def _with_umlaut(stem: str) -> str:
    """buch → büch, haus → häus, vogel → vögel."""
    vowel = _LAST_BACK_VOWEL.search(stem)
    if not vowel:
        return stem
    at = vowel.start()
    return stem[:at] + stem[at].translate(_WITH_UMLAUTS) + stem[at + 1 :]


def _stems_before_link(stem: str, link: str) -> Iterator[str]:
    """Geschicht-s → Geschichte, Büch-er → Buch."""
    if link == "s":
        yield stem + "e"
    elif not stem.isascii():
        yield stem.translate(_WITHOUT_UMLAUTS)


def _infinitives(stem: str) -> Iterator[str]:
    """bohr → bohren, häkel → häkeln."""
    yield stem + "en"
    yield stem + "n"


GERMAN = Language(
    "de",
    "German",
    "Germanic",
    stop_words=listed("""
        aber als am an auch auf aus bei beim bis da das dass dem den der des die diese diesem
        diesen dieser dieses durch ein eine einem einen einer eines er es für gegen haben hat ihr
        ihre im in ins ist mit nach nicht noch nur oder ohne sein seine sich sie sind so sowie um
        und unter vom von vor war wegen werden wie wird wir wurde zu zum zur zwischen über"""),
    function_words=listed("""
        ab alle allem allen aller alles also andere anderen anstatt außer außerhalb beide beiden
        bevor bin bist dabei dadurch dafür daher damit dann darauf darf darin darum davon dazu
        dein deine denen denn deren deshalb dessen dich dies dir doch dort du dürfen einige
        entlang entweder etwas euch euer falls gegenüber gewesen habe hast hatte hatten hier
        hinter hätte ich ihm ihn ihnen ihrem ihren ihrer ihres indem innerhalb jede jedem jeden
        jeder jedes jedoch jemand jene jener jenes kann kein keine keinem keinen keiner keines
        konnte können könnte man mehr mein meine meinem meinen meiner mich mir muss musste
        müssen nachdem neben nichts niemand ob obwohl per pro schon sehr sei seinem seinen
        seiner seines seit selbst solche soll sollen sollte sondern sowohl statt trotz uns unser
        unsere unseren wann waren warum was weder weil welche welchem welchen welcher welches
        wem wen wenn wer werde will wo wobei wollen worden wurden während wäre würde
        würden zwar"""),
    negations=listed("nicht ohne gegen"),
    negating_words=listed("kein keine keinen"),
    articles=("der ", "die ", "das ", "ein ", "eine "),
    determiners=listed("""
        alle das dem den der des die diese diesem diesen dieser dieses ein eine einem einen einer
        eines ihr ihre ihrem ihren ihrer jede jedem jeden jeder jedes kein keine keinen"""),
    conjunctions=listed("und oder sowie bzw &"),
    weak_words=listed("das dem den der des die ein eine einem einen einer eines vom von"),
    contractions=dict(paired("am/an ans/an beim/bei im/in ins/in zum/zu zur/zu")),
    linking_words=listed("an auf aus der des für gegen im mit ohne vom von zum zur"),
    vague_words=listed("""
        abb abs acht allein allerdings ander anders anhand aufgrund außerdem beispielsweise
        bereits besonders bestimmt bisher bitte bzw ca dagegen danach daran daraus darüber
        derzeit deswegen drei eben ebenfalls ebenso eher eigentlich einfach einig einmal einzeln
        entsprechend etc etwa eventuell evtl fast folgend fünf ganz gar geben gegebenenfalls
        gehen gemäß genau gerade ggf heute hierbei hierfür hierzu immer insbesondere insgesamt
        je jeglich jetzt jeweilig jeweils kaum kommen lassen machen mal manch mehrere meist
        meistens mindestens mittels möglich möglicherweise natürlich nächst neun nie
        normalerweise notwendig nr nun oben obig oft sechs sehen sieben siehe sofort sogar
        sogenannt solch somit sonst sonstig stehen unten unterschiedlich usw übrig verschieden
        vgl viel vielleicht vier vorher weise weiter weitere weiteren weiterer weiteres
        weiterhin wenig wichtig wieder zehn zudem zuerst zunächst zusätzlich zwei
        januar februar märz april mai juni juli august september oktober november dezember"""),
    generic_words=listed("""
        abbildung absatz abschnitt anhang art artikel beispiel dritt eigen erst fall gut jahr
        kapitel letzt seite tabelle tag woche zweit"""),
    genders=(
        Gender("er", ordered("er ismus ling or"), listed("einen diesen jeden")),
        Gender(
            "e",
            ordered("e ei heit ik ion ität keit schaft ung ur enz anz"),
            listed("eine einer zur jede"),
        ),
        Gender(
            "es",
            ordered("al at chen ett gut id in lein ment mittel nis em eum ium rum tum werk zeug"),
            listed("das dieses jedes"),
            is_telling=True,
        ),
    ),
    adjective_endings=ordered("bar ell haft ig isch iv lich los sam voll"),
    participle_endings=ordered("t end"),
    plural_adjectives="e",
    plural_case_ending="n",
    plurals=paired("/e /en /n /s /se /nen um/en um/a us/en a/en is/en"),
    inflections=paired("/es e/er e/es e/em en/er en/es er/es"),
    variants=paired("graph/graf phon/fon phot/fot nzi/nti"),
    capitalises_nouns=True,
    has_grammar_tags=True,
    compounding=True,
    links=ordered("s es n en er e ns ens nen"),
    linked_by_s=ordered("heit ion ität keit ling schaft tum ung"),
    dropped=ordered("e en n"),
    stems_before_link=_stems_before_link,
    infinitives=_infinitives,
    verbs_of_participle=verbs_of_participle,
    verb_stem=verb_stem,
    plural_stem=_with_umlaut,
    verb_endings=ordered("en n"),
    conjugations=paired("en/t en/et n/t en/te en/ten en/ter en/tes en/tem n/nde n/nden"),
    verb_infixes=ordered("ge zu"),
    spells_out_umlauts=True,
    sounds=ordered("sch ch ck ph ie ei au eu"),
    root_spellings=paired("ph/f c/k c/z ae/a oe/o"),
    root_endings=ordered("""
        e en ie ien in innen ik ika iker ikum isch ische ischem ischen ischer isches ismus ist
        isten it itis ose s um on a at atisch atie"""),
    learned_spellings=paired("itäten/ite ität/ite ä/e ö/e sch/ch"),
    final_endings={
        "noun": ordered("chen chens e en er ern es lein leins n nen s se sen ses"),
        "adjective": ordered("e em en er es"),
        "verb": ordered("e en end est et ete eten etest etet n nd st t te ten test tet"),
    },
    inner_endings={
        "noun": ordered("chen e en er es n nen ns s"),
        "adjective": ordered("e en"),
        "verb": ordered("e"),
    },
    particles=listed("""
        ab an auf aus bei dar durch ein empor entgegen fest fort her herab heran heraus herbei
        herein herum herunter hervor hin hinaus hinein hinter hinzu los mit nach nieder statt teil
        um unter vor voran voraus vorbei weg weiter wider wieder zu zurecht zurück zusammen
        über"""),
    prefixes=listed("""
        be ent emp er ge miss un ver zer ad anti de des dia dis ex im in inter kom kon per prä pro
        re sub syn trans"""),
    suffixes=listed("""
        age al and ant anz ar artig at ation ator bar chen ei el ell end ent enz er erei erie erin
        ern eur haft heit ie ien ier ieren ierung ig igkeit ik iker in ine innen ion isch ismus
        ist istin ität ium iv keit lei lein ler lich ling los ment ner nis or sal sam schaft sche
        sel ten ter tion tor tum ung ur voll wärts"""),
)

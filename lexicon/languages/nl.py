"""Dutch. A stem's spelling follows its syllable, so an ending may double or drop a letter."""

import re
from collections.abc import Iterator

from lexicon.languages.germanic import verb_stem, verbs_of_participle
from lexicon.languages.language import Gender, Language, listed, ordered, paired

_DOUBLE_CONSONANT = re.compile(r"([^aeiou])\1$")
_SHORT_SYLLABLE = re.compile(r"(?<![aeiou])[aeiou][^aeiouwxj]$")
_LONG_VOWEL = re.compile(r"(aa|ee|oo|uu)[^aeiou]$")
_VOICELESS = {"z": "s", "v": "f"}
_VOICED = {"s": "z", "f": "v"}


def _stems_before_link(stem: str, link: str) -> Iterator[str]:
    """zonn-e → zon, schap-en → schaap, duiv-en → duif."""
    if link == "s":
        return
    voiceless = stem[:-1] + _VOICELESS.get(stem[-1], stem[-1])
    if _DOUBLE_CONSONANT.search(stem):
        yield stem[:-1]
    elif _SHORT_SYLLABLE.search(stem):
        yield voiceless[:-1] + voiceless[-2:]
    if voiceless != stem:
        yield voiceless


def _infinitives(stem: str) -> Iterator[str]:
    """werk → werken, zwem → zwemmen, slaap → slapen, schrijf → schrijven."""
    if _SHORT_SYLLABLE.search(stem):
        yield stem + stem[-1] + "en"
    opened = stem[:-2] + stem[-1] if _LONG_VOWEL.search(stem) else stem
    yield opened + "en"
    if stem[-1] in _VOICED:
        yield opened[:-1] + _VOICED[stem[-1]] + "en"


DUTCH = Language(
    "nl",
    "Dutch",
    "Germanic",
    stop_words=listed("""
        aan als bij dan dat de der des deze die dit door een en er geen haar heeft het hij hun in
        is maar met na naar niet of om onder ook op over per te tegen ten ter tot tussen uit van
        voor was werd worden wordt zich zij zijn zonder"""),
    function_words=listed("""
        aangezien achter al alle alles behalve beide ben bent binnen boven buiten daar daarom
        doch doordat dus elk elke geweest had hadden heb hebben hebt hem hen hier hoe hoewel
        ieder iedere iemand iets ik indien je jij jou jouw jullie kan kon kunnen langs mag me
        meer men mij mijn moet moeten mogen naast niemand niets noch nog omdat ons onze sinds
        terwijl tijdens toch toen u uw vanaf vanwege via volgens waar waarom wanneer want waren
        wat we wegens wel welk welke werden wie wij wil willen zal ze zelf zo zoals zodat zou
        zouden zullen"""),
    negations=listed("geen niet zonder tegen"),
    articles=("de ", "het ", "een "),
    determiners=listed("alle de deze die dit een elk elke geen haar het hun mijn onze uw"),
    before_verbs=listed("""
        hij ik kan kunnen kunt mag moet moeten te u we wij wil wilt worden wordt zal zullen"""),
    conjunctions=listed("en of &"),
    weak_words=listed("de der des een het van"),
    linking_words=listed("aan in met op tegen ter van voor"),
    vague_words=listed("""
        acht af afhankelijk aldus alleen allemaal alsmede alsnog alsof alsook altijd ander
        anders art bedoeld beetje belangrijk bepaald beter betreffende betrekking bijna bijv
        bijvoorbeeld blijken blijven bovendien bv daarbij daardoor daarin daarmee daarna
        daarnaast daarop daarvan daarvoor degene dergelijk derhalve dezelfde diverse doen drie
        echt echter eens eerder eerst eigenlijk elkaar enig enkel enz erg ergens erop ervan
        ervoor etc even eveneens eventueel fig gaan gebruiken geheel genoeg genoemd geval geven
        gewoon graag heel helemaal hetgeen hetzelfde hierbij hierdoor hierna hiervan hiervoor
        huidig immers inzake jezelf juist keer komen krijgen kunnen kunt laten liggen maken
        manier mee meest meestal minder misschien moeten mogelijk mogen namelijk natuurlijk
        negen net nodig nooit nu ongeveer opnieuw overeenkomstig overig overigens pas reeds
        samen slechts sommige soms staan steeds tenzij teveel tevens tien toe twee uiteindelijk
        uiteraard vaak vanuit veel verder verschillend vervolgens vier vijf voldoende volgend
        vooral voordat waarbij waardoor waarin waarmee waarna waarop waarvan waarvoor weinig
        weten wijze willen worden zeer zeggen zeker zelfs zes zeven zichzelf zien zodra zoveel
        zowel zullen
        januari februari maart april mei juni juli augustus september oktober november december"""),
    generic_words=listed("""
        aantal afbeelding artikel bijlage dag derde eerste eigen figuur goed hoofdstuk jaar
        laatste lid pagina paragraaf tabel tweede voorbeeld week weer"""),
    adjective_endings=ordered("aal baar eel end ief ig isch lijk loos"),
    genders=(
        Gender("e", determiners=listed("de deze die elke")),
        Gender("", ordered("aat je ment sel um eem iaal werk"), listed("het dit elk")),
    ),
    plural_adjectives="e",
    plurals=paired("/en /s /n /eren heid/heden f/ven s/zen um/a"),
    false_plurals=ordered("ss"),
    has_plurals_with_apostrophe=True,
    inflections=paired("/e f/ve s/ze"),
    variants=paired("c/k"),
    compounding=True,
    links=ordered("s en e n er"),
    linked_by_s=ordered("dom heid ing iteit schap"),
    dropped=ordered("en e"),
    stems_before_link=_stems_before_link,
    infinitives=_infinitives,
    verbs_of_participle=verbs_of_participle,
    verb_stem=verb_stem,
    verb_endings=ordered("en n"),
    conjugations=paired("en/t en/d en/de en/te"),
    verb_infixes=("ge",),
    sounds=ordered("sch ch ie ei au eu ij oe ui ou"),
    root_spellings=paired("""
        onym/oniem mer/meer thec/theek yll/yl ph/f th/t c/k ae/e oe/e y/i rh/r log/loog
        graph/graaf scop/scoop scop/skoop phon/foon nom/noom phob/foob phil/fiel crat/craat
        path/paat drom/droom soph/soof phag/faag gen/geen top/toop stat/staat man/maan pol/pool
        vor/voor phor/foor sphaer/sfeer chrom/chroom"""),
    root_endings=ordered(
        "e en es ie ieen ica icum icus iek isch ische isme ist isten itis men s um"
    ),
    learned_spellings=paired("iteiten/ite iteit/ite ieven/iv ieve/iv ief/iv"),
    final_endings={
        "noun": ordered("en eren es je jes n s tje tjes"),
        "adjective": ordered("e er ere s st ste"),
        "verb": ordered("d de den en end ende n t te ten"),
    },
    inner_endings={"noun": ordered("e en er n s"), "adjective": ordered("e"), "verb": ("e",)},
    particles=listed("""
        aan achter af bij binnen buiten door in mede mee na neer om onder op over rond samen tegen
        terug toe uit vast voor voort weer weg"""),
    prefixes=listed("""
        be er ge her mis on ont ver wan ad anti com con de des dia dis ex im inter per pre pro re
        sub syn trans"""),
    suffixes=listed("""
        aal aar aard abel achtig age ant atie ator baar dom eel eerd el elijk eling en end ent
        er eren erij ering es ette eur heden heid ie ief ier ig ij in ine ing isch isme ist
        iteit je ken lijk ling loos loosheid loze ment nis schap schappelijk se sel sen ste
        ster te ten ter tie tje uur zaam"""),
)

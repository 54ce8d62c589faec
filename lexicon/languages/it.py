"""Italian."""

from collections.abc import Iterator

from lexicon.languages.language import Language, listed, ordered, paired

#: The ending of an infinitive, and that of its past participle without the last vowel.
_PARTICIPLES = paired("""
    are/at ere/ut ire/it vere/tt ggere/tt ndere/s dere/s ngere/nt ettere/ess rire/ert""")
#: The pronouns that are written onto an infinitive: salvarlo.
_PRONOUNS = ordered("ci la le li lo ne si vi")


def _infinitives(form: str) -> Iterator[str]:
    """The infinitives that a compound's first constituent may stand for.

    A verb before its object is like the imperative: lava, reggi, apri, pulisci.
    """
    if form.endswith("a"):
        yield form + "re"
    elif form.endswith("isci"):
        yield form.removesuffix("sci") + "re"
    elif form.endswith("i"):
        yield from (form[:-1] + "ere", form + "re", form + "ere")


ITALIAN = Language(
    "it",
    "Italian",
    "Romance",
    stop_words=listed("""
        a ad agli ai al all alla alle allo che con d da dagli dai dal dall dalla dalle degli dei
        del dell della delle dello di e ed fra gli i il in l la le lo ma negli nei nel nell nella
        nelle non o per senza si sono su sui sul sull sulla sulle tra un una uno è"""),
    function_words=listed("""
        abbiamo alcune alcuni anche ancora avere aveva avevano chi ci ciascuno ciò col come
        contro cui dentro deve devono dopo dove dunque durante egli era erano essa esse essere
        essi esso fino già ha hai hanno ho io lei li loro lui me mentre mi mia mie miei mio
        molto ne nessuno noi nostra nostro né ogni oltre oppure perché però più poi poiché
        possono presso può quale quali quando quei quella quelle quelli quello questa queste
        questi questo quindi sarà se sei sia siamo sopra sotto sua sue suo suoi te ti tramite tu
        tua tuo tutta tutte tutti tutto verso vi voi vostro"""),
    negations=listed("non senza"),
    negating_words=listed("non"),
    articles=("il ", "lo ", "la ", "l'", "i ", "gli ", "le ", "un ", "uno ", "una ", "un'"),
    determiners=listed("""
        al alla dal dalla degli dei del dell della delle gli i il l la le lo nel nella ogni questa
        queste questi questo sul sulla un una uno"""),
    singular_determiners=listed("al dal del il nel ogni questo sul un uno"),
    before_verbs=listed("ci non si"),
    conjunctions=listed("e ed o od oppure né &"),
    weak_words=listed("d degli dei del dell della delle dello di gli i il l la le lo un una uno"),
    contractions={
        beginning + article: preposition
        for beginning, preposition in paired("a/a da/da ne/in su/su")
        for article in ordered("l ll lla lle llo i gli")
    }
    | {"ad": "a", "ed": "e"},
    elided=listed("all d dall dell l nell sull"),
    linking_words=listed("""
        a ad agli ai al all alla alle allo con contro d da dagli dai dal dall dalla dalle degli dei
        del dell della delle dello di in non per senza su sul sull sulla"""),
    vague_words=listed("""
        adesso alcuno allora almeno altra altre altresì altri altro andare apposito art
        attraverso avere avvenire certo cinque cioè circa comunque cosa così dare determinato
        dieci dire diverso dovere due ecc effettuare entro es essere etc eventuale fare fig
        forse importante indicare infatti infine inoltre insieme invece lett mai medesimo
        mediante meglio meno necessario nonché nove ossia otto ove ovvero pag particolare
        pertanto poco possibile precedente predetto presente prevedere prima proprio purché pure
        qualche qualora qualsiasi qualunque quanto quasi quattro qui riguardare rispetto
        risultare salvo seguente seguito sempre sensi sette solo soltanto soprattutto spesso
        stesso subito successivo suddetto tale tanto tre troppo tuttavia ulteriore utilizzare
        vario vedere venire volere volta
        gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre
        dicembre lunedì martedì mercoledì giovedì venerdì sabato domenica"""),
    generic_words=listed("""
        allegato anno articolo base bene capitolo caso comma esempio figura fine giorno lettera
        mese modo numero ora pagina paragrafo potere primo relativo secondo settimana sezione
        specifico stato tabella terzo ultimo"""),
    adverbs=paired("o/amente e/emente le/lmente re/rmente"),
    adjective_endings=ordered("abile ale ante ario ente ibile ico ivo oso"),
    participle_endings=ordered("ato ito uto"),
    adjectives_agree=True,
    plurals=paired("o/i a/e e/i a/i io/i co/chi ca/che go/ghi ga/ghe cia/ce gia/ge"),
    invariable_endings=ordered("à ù"),
    inflections=paired("o/a"),
    head_first=True,
    joins_nouns=lambda noun: "di",
    learned_spellings=paired("ità/ite"),
    infinitives=_infinitives,
    verb_endings=ordered("are ere ire"),
    verb_signs=paired("are/ando ere/endo ire/endo"),
    conjugations=(
        *paired("are/a are/ano ere/e ere/i ire/e ire/i ire/isce ire/isci"),
        *((verb, stem + end) for verb, stem in _PARTICIPLES for end in "aeio"),
        *(("re", "r" + pronoun) for pronoun in _PRONOUNS),
    ),
    compounding_verbs=listed("""
        accendere acchiappare alzare ammazzare appendere aprire asciugare aspirare attaccare
        battere bucare cacciare caricare cavare cercare contare coprire fermare girare grattare
        guardare lanciare lavare levare macinare mangiare marciare parare passare pelare pesare
        poggiare portare posare pulire reggere rompere salvare scacciare scaldare schiacciare
        scolare segnare spargere spartire spazzare spegnere spremere stendere stirare strappare
        sturare tagliare tappare temperare tergere tirare tosare tostare tritare"""),
    sounds=ordered("ch gh gl gn qu"),
    root_spellings=paired("""
        ph/f th/t y/i ch/c ae/e oe/e rh/r ct/tt pt/tt x/ss x/s -h/- mn/nn ps/ss"""),
    root_endings=ordered("""
        a ale e hi i ia ica iche ici ico ie io ismi ismo ista isti ite ma mi o osi"""),
    final_endings={"noun": ordered("a e i o"), "adjective": ordered("a e i o")},
    prefixes=listed("com con de di dis im in per pre pro re ri tra trans"),
    suffixes=listed("""
        abile aggio ale ante anza are ario ata ato azione bile ella ente enza ese etta etto ico
        iere ina ino ione ismo ista ità iva ivo mente menti mento one ore oso tiva tivo tore
        tori trice trici tura vole zione zioni"""),
)

"""Italian."""

from lexicon.languages.language import Language, listed, ordered, paired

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
    articles=("il ", "lo ", "la ", "l'", "i ", "gli ", "le ", "un ", "uno ", "una ", "un'"),
    plurals=paired("o/i a/e e/i a/i io/i co/chi ca/che go/ghi ga/ghe cia/ce gia/ge"),
    inflections=paired("o/a"),
    head_first=True,
    learned_spellings=paired("ità/ite"),
    final_endings={"noun": ordered("a e i o"), "adjective": ordered("a e i o")},
    prefixes=listed("com con de di dis im in per pre pro re ri tra trans"),
    suffixes=listed("""
        abile aggio ale ante anza are ario ata ato azione bile ente enza etta etto ico iere ino
        ione ismo ista ità mente menti mento one ore oso tore tori trice tura zione zioni"""),
)

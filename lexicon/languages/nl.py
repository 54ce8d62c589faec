"""Dutch."""

from lexicon.languages.language import Language, listed, ordered, paired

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
    plurals=paired("/en /s /n /eren heid/heden f/ven s/zen um/a"),
    inflections=paired("/e f/ve s/ze"),
    variants=paired("c/k"),
    compounding=True,
    links=ordered("s en e n er"),
    linked_by_s=ordered("dom heid ing iteit schap"),
    dropped=ordered("en e"),
    learned_spellings=paired("iteiten/ite iteit/ite"),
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
        aal aar aard achtig age ant atie ator baar dom eel eerd el elijk eling en end ent er eren
        erij ering es ette eur heden heid ie ief ier ig ij in ine ing isch isme ist iteit je ken
        lijk ling loos ment nis schap se sel sen ste ster te ten ter tie tje uur zaam"""),
)

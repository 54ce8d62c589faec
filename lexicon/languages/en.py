"""English."""

from lexicon.languages.language import Language, listed, ordered, paired

ENGLISH = Language(
    "en",
    "English",
    "Germanic",
    stop_words=listed("""
        a an and are as at be been between but by for from has have in into is it its not of on
        or s that the their these this those to was were which with without"""),
    function_words=listed("""
        about above across after against all also although am among any because before behind
        being below both can could did do does during each either every had he her here him his
        how i if may me might more most must my neither no nor off only onto our out over per
        shall she should since so some such than them then there they through thus too towards
        under unless until up upon us very via we what when where whereas whether while who whom
        whose why will within would yet you your"""),
    negations=listed("not without"),
    negating_words=listed("no non"),
    articles=("the ", "a ", "an "),
    determiners=listed("""
        a all an another any each every his its my no our some the their these this those your"""),
    before_verbs=listed("""
        always automatically can cannot could did do does he i may might must never not please
        shall she should t they we who will would you"""),
    conjunctions=listed("and or nor &"),
    weak_words=listed("a an the s"),
    linking_words=listed("against by for in of on to"),
    vague_words=listed("""
        able according actually additional again almost alone along already always another
        anyone anything appropriate approximately around available away based basically become
        beginning best better beyond cannot certain come concerning consider considerable
        consist contain corresponding depend depending describe despite different eg eight else
        enough entire eq especially et etc even ever everyone everything except existing explain
        far few fig finally find five follow following four further furthermore get give given
        go going hence however ibid ie illustrate important include including indeed indicate
        inside instead involve itself just know later latter least less let like likely little
        make many maybe mention moreover much namely necessary never nevertheless nine none
        nothing now obtain often once one ones other others otherwise outside particular per
        perhaps please possible previous provide pursuant quite rather really refer regard
        regarding regardless relating relevant require respect respective said same say see seem
        seven several show shown significant similar six someone something sometimes soon still
        sub subsection such suitable sure take ten themselves thereby therefore thereof thing
        think though three throughout today together toward try twice two typical unlike using
        usual various versus vs want whatever whenever whereby whilst yes yourself
        eleven twelve twenty thirty forty fifty hundred thousand myself himself herself ourselves
        january february march april june july august september october november december"""),
    generic_words=listed("""
        annex appendix article aspect chapter day due equation example fact fifth figure first
        fourth instance kind last lot matter need next own page paragraph prior second section
        specific table third way week well whole year"""),
    adverbs=paired("/ly le/ly y/ily ic/ically"),
    adjective_endings=ordered("able al ant ar ary ent ful ible ic ive less ory ous"),
    participle_endings=ordered("ed"),
    plurals=paired("""
        /s /es y/ies f/ves um/a on/a us/i a/ae is/es man/men foot/feet tooth/teeth mouse/mice"""),
    false_plurals=ordered("ics ss"),
    conjugations=(
        *paired("/ed e/ed y/ied /ing e/ing"),
        *((letter, 2 * letter + ending) for letter in "bdglmnprt" for ending in ("ed", "ing")),
    ),
    infinitive_sign="to",
    before_infinitives=listed("""
        able allowed attempt attempting fail failed fails had has have how like need needed needs
        order required tried try trying unable used want wants whether wish"""),
    variants=paired("""
        is/iz ys/yz our/or tre/ter ae/e oe/e lled/led lling/ling sulph/sulf ence/ense mme/m"""),
    has_gender=False,
    has_plural_senses=True,
    learned_spellings=paired("ities/ite ity/ite ysis/yse"),
    sounds=ordered("ch ck ph sh th ee oo ou"),
    root_spellings=paired("ae/e oe/e crat/crac metr/meter"),
    root_endings=ordered("""
        a al e er ers es ia ic ical ics ies is ism isms ist ists itis on osis ous s um y"""),
    final_endings={
        "noun": ordered("es s"),
        "adjective": ordered("er est"),
        "verb": ordered("d ed es ing s"),
    },
    inner_endings={"noun": ("s",)},
    particles=listed("down in off on out over under up"),
    prefixes=listed(
        "anti be com con de dis en ex for im inter mis non per pre pro re sub trans un"
    ),
    suffixes=listed("""
        able age al ally ance ant ate ation dom ed ence ent er ery ess ful fully hood ing ion
        isation ise ish ism ist ity ive ization ize less lessly let ly ment most ness or ous
        ship some ted ter ting tion ward wards wise"""),
)

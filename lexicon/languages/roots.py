"""The Greek and Latin roots of learned formations, each with its sense. The list is model-written.

They are spelt as in Latin. Each language's file says how it writes them, and what endings follow.
"""

from lexicon.languages.language import listed, paired

#: With their linking vowel, which is lost before another vowel: neuro, but neur-algia.
FIRST_ROOTS = dict(
    paired("""
    acro/tip aero/air agora/market agri/field agro/field allo/other amphi/both ampli/wide
    anemo/wind angio/vessel anthropo/human anti/against aqua/water archaeo/ancient archi/chief
    aristo/best arterio/artery arthro/joint astro/star atmo/vapour audio/hearing auto/self
    bacterio/bacterium baro/pressure bathy/deep biblio/book bio/life broncho/windpipe caco/bad
    calli/beauty calori/heat carbo/coal carcino/cancer cardio/heart carni/flesh carto/map
    centi/hundredth centri/centre chemo/chemistry chiro/hand chloro/green chole/bile
    chromato/colour chromo/colour chrono/time cinemato/motion claustro/lock climato/climate
    cosmo/universe crimino/crime cryo/cold crypto/hidden crystallo/crystal cyano/blue
    cyclo/circle cyto/cell dactylo/finger deca/ten demo/people dendro/tree dermato/skin
    dynamo/power dys/bad eco/house ecto/outside electro/electricity embryo/embryo
    encephalo/brain endo/inside entero/gut entomo/insect epi/upon ergo/work erythro/red
    ethno/people etho/habit exo/outside fungi/fungus gastro/stomach genea/descent geno/kind
    geo/earth geronto/elder gluco/sweet glyco/sweet grapho/writing gynaeco/woman gyro/turning
    haemato/blood haemo/blood hecto/hundred helico/spiral helio/sun hemi/half hepato/liver
    herbi/plant hetero/other hexa/six hiero/sacred hippo/horse histo/tissue holo/whole
    homi/human homo/same homoeo/alike horti/garden hydro/water hygro/moisture hyper/over
    hypno/sleep hypo/under ichthyo/fish icono/image ideo/idea idio/own immuno/immunity
    insecti/insect iso/equal kilo/thousand laryngo/larynx leuco/white lexico/word limno/lake
    lipo/fat litho/stone logo/word lympho/lymph macro/large magneto/magnet mammo/breast
    mega/great megalo/great melo/song meso/middle meta/beyond metallo/metal meteoro/weather
    metro/measure micro/small milli/thousandth miso/hatred mono/one morpho/form multi/many
    myco/fungus myo/muscle mytho/myth nano/dwarf narco/numbness necro/dead neo/new nephro/kidney
    neuro/nerve nitro/nitrogen nucleo/nucleus oceano/ocean octo/eight odonto/tooth oeco/house
    oligo/few omni/all onco/tumour onto/being ophthalmo/eye opto/sight organo/organ ornitho/bird
    ortho/straight oscillo/swing osteo/bone oto/ear oxy/sharp paedo/child palaeo/old
    palaeonto/fossil panto/all para/beside patho/suffering pedo/soil penta/five peri/around
    pesti/pest petro/rock phaeno/appearance pharmaco/drug philo/love phono/sound photo/light
    physio/nature phyto/plant piezo/pressure pluri/several pluto/wealth pluvio/rain pneumo/lung
    poly/many porno/harlot proto/first pseudo/false psycho/mind pyro/fire radio/ray rhino/nose
    rhizo/root schizo/split seismo/earthquake semio/sign socio/society spectro/spectrum
    stato/standing steno/narrow stereo/solid stetho/chest strato/layer tacho/speed tachy/fast
    taxo/order techno/craft tele/far termino/term tetra/four theo/god thermo/heat thrombo/clot
    tomo/slice topo/place toxico/poison tropo/turning typo/type uro/urine video/seeing
    viro/virus viti/vine xeno/foreign xero/dry xylo/wood zoo/animal""")
)

#: Without their endings: log, in biology, biologie and biologo.
LAST_ROOTS = dict(
    paired("""
    aemi/blood agog/leading alg/pain analys/loosening anthrop/human arch/rule biot/life
    blast/bud card/heart centr/centre cephal/head chem/chemistry chim/chemistry chrom/colour
    chron/time cid/killing crat/power craz/power cultur/growing cycl/circle cyt/cell derm/skin
    drom/running dynam/power ectom/removal fer/bearing fug/fleeing gam/marriage gen/origin
    genes/origin genet/origin glott/tongue glyph/carving gnos/knowledge gon/angle gram/writing
    gramm/writing graph/writing gyn/woman iatr/healing itis/inflammation lith/stone log/study
    lys/loosening lyt/loosening man/craze mer/part metr/measure meter/measure mobil/moving
    morph/form naut/sailor nom/law onym/name paed/child path/suffering phag/eating phil/love
    phob/fear phon/sound phor/bearing phren/mind phyll/leaf phys/nature phyt/plant plasm/form
    plast/form pod/foot pol/city pter/wing rrhag/bursting saur/lizard scop/looking som/body
    soph/wisdom sperm/seed sphaer/sphere stas/standing stat/standing syntet/joining
    synthes/joining synthet/joining techn/craft thec/store therap/healing therapeut/healing
    therm/heat tom/cutting ton/tension top/place trop/turning troph/feeding typ/type urg/work
    vor/eating""")
)

#: The last roots that native words do not end in by chance, so that any stem may stand before them.
UNMISTAKABLE_ROOTS = listed("""
    crat craz ectom graph log metr meter morph phag phil phob phon scop sphaer therap""")

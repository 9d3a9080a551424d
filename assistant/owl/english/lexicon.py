"""What the dictionary does not say: the closed word classes, and which use of a word is the usual one."""


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


def _pairs(text: str) -> dict[str, str]:
    return dict(pair.split(":") for pair in text.split())


PREPOSITIONS = _words(
    """about above across after against along among around as at before behind below beneath beside between by during
    for from in inside into near of on onto outside over per than through throughout to toward towards under upon via
    with within without"""
)
CONNECTIVES = _words("and or nor but if unless except not that which")
NUMBERS = _words("two three four five six seven eight nine ten eleven twelve many several")
MODALS = _words("can could may might must should will")
ADVERBS = _words("also always never often sometimes usually very well quite rather too")
DETERMINERS = _words("a an the another any each every its no some their this")
NEGATIONS = _words("not no never nothing neither")
FUNCTION_WORDS = PREPOSITIONS | CONNECTIVES | DETERMINERS | NEGATIONS | _words("is are was has have does be been only")

MOSTLY_VERBS = _words(
    """affect analyse bear bind bite breed build burn buy catalyse catch cause chase climb collect come concern conduct
    convert crawl die dig dislike drain draw drink exhibit express feed find finish fly give glow go graze hatch hate
    help hold hunt initiate insert join keep kill lack lay lie live love make manufacture mean meet melt mention monitor
    move need overlap pay produce read reject release sell serve sleep swim take think transform treat use visit want
    wear"""
)
"""Words that are nouns too, but seldom start the name of a thing."""

NOUN_VERBS = _words(
    """act aim answer attack bark block border branch call change code control cook cost cover cross cut deal decrease
    design display drive end export fall feature float flow form fund guide hit host import increase influence issue
    jump lead link list look map mark match measure nest offer open pass play present prey print process reach
    record reference report result return review ride rule run set share show smell stand start stop store study supply
    support target taste test touch transport travel trigger walk watch win work"""
)
"""Words that are verbs in a property's name if they end in -s, as `starts` is."""

INTRANSITIVE = _words(
    """bark breathe climb crawl dig float fly glow graze grow hatch hibernate hunt jump melt migrate move
    photosynthesise photosynthesize reproduce sing sleep swim walk"""
)

NO_PASSIVE = _words(
    "appear arise become belong come cost deal die exist fall get go happen lack lie live occur resemble sit "
    "stand swim sleep think weigh"
)

ADJECTIVES = _words(
    """abstract active anterior aquatic black blind blue brown calm chronic clean cold common complete cool crisp dark
    distal domestic dorsal edible equal equivalent evergreen external fast feathered female flat free full good gray
    green grey heavy high hollow inferior internal lateral long low male medial medium mobile modern natural old
    opposite organic parallel pink poor posterior prime private proximal public purple quiet red round safe sharp short
    sick simple small solid stable straight superior sweet temporary terrestrial thick toxic ventral warm wet white wide
    wild yellow young"""
)
"""Adjectives that the dictionary lacks, or gives as nouns too."""

NOUN_ADJECTIVES = _words("abstract female male medium mobile opposite parallel prime private public round solid")
"""Adjectives that, as the name of a class in an ontology, are more likely nouns."""

IN_PIECES = _words("advice data equipment evidence furniture hardware information knowledge research software")
"""Nouns that take no `a`, and are counted as `a piece of`."""

UNCOUNTED = IN_PIECES | _words("access blood energy food help input output support water")

KINDS = _words(
    """amphibian animal bacterium bird carnivore city country fish fruit fungus gas herbivore human insect invertebrate
    liquid mammal metal mineral omnivore organism person pet planet plant predator primate reptile rodent tree vegetable
    vehicle vertebrate"""
)
"""Nouns that, as the heading of a column, say what something is rather than what it has."""

PROPER = _words(
    """achilles african alsatian american arctic asian atlantic australian beaujolais bordeaux british broca burgundy
    cajun californian canadian chianti chinese christian dutch english eustachian european fallopian french german golgi
    graafian greek henle indian internet irish islamic italian japanese jewish kupffer langerhans latin leydig loire
    mediterranean mexican olympic pacific parma portuguese purkinje roman russian schwann scottish sertoli spanish swiss
    willis bartholin brunner corti descemet meckel meissner monro oddi paneth peyer ranvier rathke sylvius wharton"""
)

PLURALS = _pairs(
    """alga:algae alumnus:alumni alveolus:alveoli antenna:antennae appendix:appendices bacterium:bacteria
    bronchus:bronchi cactus:cacti calf:calves child:children cilium:cilia cortex:cortices criterion:criteria
    epithelium:epithelia foot:feet foramen:foramina fungus:fungi ganglion:ganglia genus:genera goose:geese gyrus:gyri
    half:halves hero:heroes hoof:hooves knife:knives larva:larvae leaf:leaves life:lives locus:loci louse:lice man:men
    matrix:matrices medium:media mitochondrion:mitochondria mouse:mice nucleus:nuclei ovum:ova ox:oxen person:people
    phalanx:phalanges phenomenon:phenomena phylum:phyla potato:potatoes quiz:quizzes septum:septa shelf:shelves
    stimulus:stimuli stomach:stomachs sulcus:sulci taxon:taxa tomato:tomatoes tooth:teeth vertebra:vertebrae
    vertex:vertices villus:villi volcano:volcanoes wife:wives wolf:wolves woman:women chairman:chairmen
    monarch:monarchs epoch:epochs analysis:analyses axis:axes datum:data meninx:meninges testis:testes"""
)
UNCHANGING = _words(
    """aircraft biceps cattle data deer diabetes fish forceps headquarters herpes means moose news offspring proceedings
    quadriceps rabies salmon series sheep shellfish software spacecraft species subspecies triceps trout"""
)
SINGULAR_IN_S = _words(
    "alias atlas bias canvas chaos gas iliopsoas lens mons pancreas pars pons pes psoas stapes teres vas"
)

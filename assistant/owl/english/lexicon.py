"""The little that the renderings know about English words."""


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


def _pairs(text: str) -> dict[str, str]:
    return dict(pair.split(":") for pair in text.split())


PREPOSITIONS = _words(
    """about above across after against along among around as at before behind below beneath beside between by during
    for from in inside into near of on onto outside over per than through to towards under upon via with within
    without"""
)
CONNECTIVES = _words("and or nor but if unless except not that which")
NUMBERS = _words("two three four five six seven eight nine ten eleven twelve many several")
MODALS = _words("can could may might must should will")
ADVERBS = _words("also always never often sometimes usually very well quite rather too")

VERBS = _words(
    """absorb accept achieve acquire activate add adjoin adjust administer admire adopt advise affect allow analyse
    analyze appear apply approve arise assign assist attach attend attract avoid bear become begin believe belong bind
    borrow breathe breed bring build burn buy carry catalyse catalyze catch chase choose cite climb collaborate collect
    come communicate compete compose concern conduct confirm connect consist constitute consume contain continue
    contradict contribute convert correspond crawl create decide define deliver denote depend depict derive describe
    destroy detect determine develop die differ dig direct disable discover discuss dislike dissolve distribute divide
    donate drain draw earn eat edit emit employ enable enclose encode endorse enjoy enter establish evaluate evolve
    exclude execute exhibit exist explain express extend feed finalise finalize find fly follow generate get give glow
    go govern graze grow happen hate hatch hear help hibernate hold hunt identify imply improve include indicate induce
    infect inform inhabit inherit inhibit initiate innervate insert interact intersect invent invite involve join keep
    kill know lack lay learn lend lie like live locate lose love maintain make manage manufacture marry mean meet melt
    mention migrate modify monitor move need negate obey observe obtain occupy occur operate oppose organise organize
    originate overlap own participate pay perform photosynthesise photosynthesize pollinate possess precede prefer
    prepare prevent produce prohibit promote propose protect provide publish read realise realize receive recommend
    reduce refer regulate reject relate rely remove replace represent reproduce require resemble reside respond satisfy
    secrete see seek sell send serve sing sit sleep speak specify spend submit succeed suckle suggest supervise
    surround survive swim take teach tell terminate think tolerate transform translate transmit treat understand
    undergo use utilise utilize verify visit want wear weigh write"""
)
"""Verbs that seldom start the name of a thing."""

NOUN_VERBS = _words(
    """act aim answer attack bark bite block border branch call cause change code control cook cost cover cross cut deal
    decrease design display drink drive end export fall feature finish float flow form fund guide hit host import
    increase influence issue jump lead leave link list look map mark match measure nest offer open pass play
    present prey print process reach record reference report result return review ride rule run set share show smell
    stand start stop store study supply support target taste test touch transport travel trigger walk watch win work"""
)
"""Verbs that are as often nouns: `starts with` is a verb, and `start date` is not."""

PLURAL_NOUN_VERBS = _words("bear breed build drain edit feed fly hold insert like live mean need read use visit")
"""Of `VERBS`, those whose third person is also a plural noun, as in `needs assessment`."""

INTRANSITIVE = _words(
    """bark breathe climb crawl dig float fly glow graze grow hatch hibernate hunt jump melt migrate move
    photosynthesise photosynthesize reproduce sing sleep swim walk"""
)

PARTICIPLES = _pairs(
    """bear:borne become:become begin:begun bind:bound bite:bitten breed:bred bring:brought build:built buy:bought
    catch:caught choose:chosen control:controlled cut:cut dig:dug draw:drawn drink:drunk drive:driven eat:eaten
    emit:emitted feed:fed find:found fly:flown give:given grow:grown hear:heard hit:hit hold:held keep:kept know:known
    lay:laid lead:led leave:left lend:lent lose:lost make:made map:mapped mean:meant meet:met overlap:overlapped
    pay:paid prefer:preferred read:read ride:ridden run:run see:seen seek:sought sell:sold send:sent set:set show:shown
    sing:sung speak:spoken spend:spent stop:stopped submit:submitted take:taken teach:taught tell:told
    transmit:transmitted undergo:undergone understand:understood wear:worn win:won write:written"""
)
NO_PASSIVE = _words(
    "appear arise become belong come cost deal die exist fall get go happen lack lie live occur resemble sit "
    "stand swim sleep think weigh"
)

ADJECTIVES = _words(
    """able absent abstract active acute adjacent airborne alive anterior aquatic artificial asleep bad big bitter black
    blind blue bright brittle brown busy calm cheap chronic clean cold common cool crisp dark dead deep dense different
    dirty distal domestic dorsal dramatic dry dull early easy edible electric empty equal equivalent even evergreen
    expensive external extinct false fast feathered female fertile finite flat fragile free fresh friendly frozen full
    furry good gray green grey hairy happy hard healthy heavy high hollow hot huge identical inferior infinite internal
    landlocked large late lateral lively long loud low magnetic male medial medium mild mobile modern narrow natural
    new nocturnal odd old opaque opposite organic parallel pink playful poor posterior prime private proximal public
    pure purple quiet rare raw ready red rich ripe rough round sad safe salty sharp shallow shiny short sick similar
    simple slow small smooth soft solid sour spicy sprightly stable stagnant sticky straight strong superior sweet tall
    tame temporary terrestrial thick thin tiny toxic transparent true urban ventral warm weak wet white wide wild wooden
    yellow young"""
)
NOUN_ADJECTIVES = _words("abstract female male medium mobile opposite parallel prime private public round solid")
"""Adjectives that, as the name of a class in an ontology, are more likely nouns."""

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
    monarch:monarchs epoch:epochs"""
)
UNCHANGING = _words(
    """aircraft biceps cattle data deer diabetes fish forceps headquarters herpes means moose news offspring proceedings
    quadriceps rabies salmon series sheep shellfish software spacecraft species subspecies triceps trout"""
)
SINGULAR_IN_S = _words("alias atlas bias canvas chaos gas lens mons pancreas pars pons pes psoas vas")

"""The closed word classes of an answer. None of these words is ever taken for a new name."""

from assistant.owl.english import lexicon


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


ARTICLES = _words("a an the")
AUXILIARIES = _words("am is are was were be been do does did can could will would should must may might has have had")
NEGATIONS = _words("not no never none nothing neither nor without lack lacks lacking unable incapable")
PRONOUNS = _words("i we you it they them he she that this these those there one ones its their my our me which who")
PRONOUNS |= _words("nobody someone somebody anyone anybody everyone everybody")
UNIVERSALS = _words("all every each any always everything anything both necessarily")
PARTIALS = _words(
    """some most many few several lots plenty loads tons dozens hundreds thousands
    sometimes mostly usually often generally typically normally commonly
    rarely seldom hardly barely
    occasionally partly partially almost nearly mainly largely depends varies half majority minority"""
)
HEDGES = _words("probably likely presumably perhaps maybe possibly might may could apparently arguably guess suppose")
OPINIONS = _words("think believe reckon say seems seem sounds sound looks look feel assume expect imagine")
INTENSIFIERS = _words(
    """definitely absolutely certainly obviously clearly indeed totally exactly precisely naturally surely
    undoubtedly positively emphatically categorically evidently"""
)
PADDING = _words(
    """really actually just simply quite very pretty also too still even either so then well completely entirely
    perfectly plainly utterly utter highly fairly seriously sadly unfortunately frankly personally ever please now
    here though anyway honestly technically strictly basically course"""
)
APPROVING = _words(
    """true correct right valid accurate fine ok okay good agree agreed accept accepted approve approved confirm
    confirmed keep stay stays holds hold sure certain affirmative reasonable plausible legit concur endorse
    acceptable sensible obvious perfect convinced uncontroversial"""
)
DISAPPROVING = _words(
    """false wrong incorrect untrue invalid inaccurate nonsense rubbish garbage bogus absurd ridiculous silly bad
    mistake mistaken error bug faulty culprit disagree reject rejected decline declined remove delete drop discard
    negative doubt doubts doubtful dubious unlikely exception exceptions counterexample counterexamples objection
    objections problem problems myth misconception exaggeration overstatement overgeneralisation
    overgeneralization oversimplification ludicrous preposterous erroneous spurious nonsensical daft bollocks
    bullshit baloney hogwash crazy insane laughable flawed unacceptable implausible improbable unconvinced
    sceptical skeptical typo blunder fallacy"""
)
NEUTRAL = _words(
    """of in with to such like case cases time times thing things only axiom statement claim rule mapping candidate
    answer see find enough yes correspondence"""
)
"""Words that a bare judgement can have without saying any more."""
DISCOURSE = _words(
    """answer chance change choice clue comment comments complaint complaints concern concerns counterexample
    counterexamples data difference doubt doubts evidence exception exceptions experience further guarantee
    hesitation idea ideas information issue issues knowledge known longer luck matter more need objection
    objections opinion other others point preference problem problems proof question questions reason reservations
    sense sir such surprise thanks time way whatsoever wonder worries"""
)
"""After `no`, these are about the conversation and not about the ontology."""
NOUNS_TOO = _words(
    """axiom bug candidate case claim correction course culprit data drop error expert half majority mapping matter
    minority myth negative one other point rule sound specialist statement textbook time view"""
)
"""The grammar has a use for these, but after `no` they make no idiom, and so can be names."""
CONNECTIVES = _words("and or but yet while whereas although however except unless if when because since only")

GRAMMATICAL = (
    ARTICLES | AUXILIARIES | NEGATIONS | PRONOUNS | UNIVERSALS | PARTIALS | HEDGES | INTENSIFIERS | PADDING
) | CONNECTIVES
EMPTY = (ARTICLES | AUXILIARIES | NEGATIONS | PRONOUNS | UNIVERSALS | INTENSIFIERS | PADDING) | _words(
    "of to as some able capable something thing things if instance instances vice versa and got yes just"
)
"""Words that two ways of putting the same claim need not share."""

COLOURING = _words(
    """just simply well now here still even quite very pretty completely entirely perfectly fairly highly technically
    strictly basically should would will could was were had did been this these those my our"""
)
"""Those of them with which it may be another claim after all: `does not just swim`, `this shrub should have thorns`."""

FAVOURABLE = _words(
    """legitimate solid sound safe sane harmless blameless essential needed necessary intended intentional deliberate
    standard established accepted verified checked evident undeniable indisputable unarguable guaranteed definite
    trivial straightforward logical justified warranted appropriate proper kosher impeccable flawless excellent
    great grand brilliant truth fact facts"""
)
UNFAVOURABLE = _words(
    """broken dodgy fishy suspect suspicious shaky iffy questionable unfounded baseless groundless unsupported
    unjustified unwarranted misleading misguided confused muddled misplaced misfiled misclassified mislabelled
    mislabeled outdated obsolete stupid dumb foolish mad bonkers barmy bananas crap junk trash tosh twaddle drivel
    codswallop poppycock piffle bunk hooey madness lunacy joke howler slip glitch accident offender offending
    guilty fault blame unintended stereotype oversimplified overreach overreaching exaggerated overstated
    simplistic sweeping generalisation generalization coincidence coincidental artefact artifact fluke illogical
    inconsistent terrible awful horrible poor lie fiction nuts fantasy fooled misled tricked"""
)
"""These two lean one way, though a sentence has other uses for them too."""

PREPOSITIONS = lexicon.PREPOSITIONS
ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth")
CARDINALS = ("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")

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
    occasionally partly partially almost nearly mainly largely depends varies half majority"""
)
HEDGES = _words("probably likely presumably perhaps maybe possibly might may could apparently arguably guess suppose")
OPINIONS = _words("think believe reckon say seems seem sounds sound looks look feel assume expect imagine")
INTENSIFIERS = _words(
    "definitely absolutely certainly obviously clearly indeed totally exactly precisely naturally surely undoubtedly"
)
PADDING = _words(
    """really actually just simply quite very pretty also too still even either so then well completely entirely
    perfectly plainly ever please now here though anyway honestly technically strictly basically course"""
)
APPROVING = _words(
    """true correct right valid accurate fine ok okay good agree agreed accept accepted approve approved confirm
    confirmed keep stay stays holds hold sure certain affirmative reasonable plausible legit"""
)
DISAPPROVING = _words(
    """false wrong incorrect untrue invalid inaccurate nonsense rubbish garbage bogus absurd ridiculous silly bad
    mistake mistaken error bug faulty culprit disagree reject rejected decline declined remove delete drop discard
    negative doubt doubts doubtful dubious unlikely exception exceptions counterexample counterexamples objection
    objections problem problems myth misconception exaggeration overstatement overgeneralisation overgeneralization
    oversimplification ludicrous preposterous erroneous spurious"""
)
NEUTRAL = _words(
    """of in with to such like case cases time times thing things only axiom statement claim rule mapping candidate
    answer see find enough yes"""
)
"""Words that a bare judgement can have without saying any more."""
DISCOURSE = _words(
    """answer chance change choice clue comment comments complaint complaints concern concerns counterexample
    counterexamples data difference doubt doubts evidence exception exceptions experience further guarantee hesitation
    idea ideas information issue issues knowledge known longer luck matter more need objection objections opinion other
    others point preference problem problems proof question questions reason reservations sense sir such surprise thanks
    time way whatsoever wonder worries"""
)
"""After `no`, these are about the conversation and not about the ontology."""
CONNECTIVES = _words("and or but yet while whereas although however except unless if when because since only")

GRAMMATICAL = (
    ARTICLES | AUXILIARIES | NEGATIONS | PRONOUNS | UNIVERSALS | PARTIALS | HEDGES | INTENSIFIERS | PADDING
) | CONNECTIVES
EMPTY = (ARTICLES | AUXILIARIES | NEGATIONS | PRONOUNS | UNIVERSALS | INTENSIFIERS | PADDING) | _words(
    "of to as some able capable something thing things if instance instances vice versa and got yes just"
)
"""Words that two ways of putting the same claim need not share."""

PREPOSITIONS = lexicon.PREPOSITIONS
ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth")
CARDINALS = ("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")

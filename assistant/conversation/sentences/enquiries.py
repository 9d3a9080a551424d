"""Sentences that ask for something, and change no answer."""

from __future__ import annotations

import re

from assistant.conversation.quoting import quote
from assistant.conversation.sentences import claims, stances
from assistant.conversation.sentences import closed_words as closed
from assistant.conversation.sentences.dialect import Dialect
from assistant.conversation.sentences.phrases import Phrase
from assistant.conversation.sentences.readings import Reading
from assistant.conversation.sentences.remarks import FILLER
from assistant.conversation.sentences.scene import DETERMINER, Scene
from assistant.owl import model as m

POLITE = (
    r"(?:can|could|would|will) you(?: please)?|(?:can|could|may) (?:i|we)|let us|let me|ok|right|but|just|first"
    r"|i (?:would )?(?:also |first |just )?(?:like|want|need|wish) to|i wonder|i am wondering|do you know"
    r"|remind me(?: of)?"
)
SHOW = r"(?:(?:show|give|tell|list|display|see|view|print|review|get)(?: me| us)? )"
_THIS = r"(?:it|this|that|this one|that one|(?:the|this|that|your) question|you)"
_LEFT = r"(?:left|remain|remaining|to go|more|still open|are there|to do(?! with)|until|till)"
_SAID = r"(?:say|said|answer|answered|tell you|told you|decide|decided|done|do)"
_WHOLE = {
    "rephrase": rf"huh|eh|pardon(?: me)?|come again|meaning|what(?= \?)|.*\bi am (?:\w+ )?(?:confused|lost)"
    rf"|(?:i )?(?:\w+ )?(?:do|did|can) not (?:\w+ )?(?:understand|get|follow|parse)(?: {_THIS}| what .*| this \w+)?"
    rf"|what (?:do|does|did|is) {_THIS} (?:\w+ )?(?:mean|meaning|asking|saying)(?: .*)?|what is (?:meant|being asked)"
    rf"|(?:rephrase|reword|clarify|simplify|elaborate|explain)(?: {_THIS})?(?: .*(?:words|terms|english|simply))?"
    rf"|(?:say|put|ask|explain) {_THIS} (?:again )?(?:differently|another way|more \w+|in .*)|help me understand.*"
    rf"|in (?:plain|simple|simpler|other) \w+|{SHOW}?(?:an? )?(?:example|for example)|{_THIS} is (?:\w+ )?confusing"
    rf"|(?:the|this|that) question (?:is (?:unclear|not clear)|makes no sense|does not make sense)"
    rf"|(?:i have )?no idea what .* (?:means?|asking)|i (?:do not know|am not sure) what {_THIS} (?:means?|are asking)",
    "why": rf"why(?: so| not| {_THIS})?|how come|how so|says who|really|are you sure|what for"
    r"|(?:is|are|does|do|can|has|have) (?:it|they|that)(?: really| though| now)?"
    r"|is (?:that|it|this) (?:really )?(?:so|true|right|correct|a fact)"
    r"|why (?:\w+ ){0,3}(?:ask|asking|asked|matter|care|need to know|want to know|relevant|important)(?: .*)?"
    rf"|what is the (?:point|reason|purpose)(?: of .*)?|where (?:does|did) {_THIS} come from"
    r"|(?:what is|where is|explain|show(?: me)?) the (?:problem|conflict|contradiction|clash|issue"
    r"|trouble)(?: again| here)?"
    r"|what is wrong(?: here)?"
    r"|(?:explain|tell me|show me|walk me through) (?:why|how|what) (?:it|this|that|you|these|they)\b.*"
    r"|(?:explain|walk me through|justify) (?:your|the) (?:reason\w*|logic|thinking|clash)|what makes you .*"
    r"|on what (?:grounds|basis)|(?:based on|according to) (?:what|whom?)|what is (?:your|the) (?:evidence"
    r"|basis|source|reasoning)(?: .*)?"
    r"|where (?:did|do) you get .*|how (?:do you know|(?:confident|sure|certain|likely) (?:is|are) .*)"
    r"|who (?:says|said|told you)(?: so| that)?",
    "status": rf"how (?:many|much)\b.*\b{_LEFT}\b.*|how (?:far|long|much longer)\b.*|how many(?: questions)?"
    r"|(?:are|am) (?:we|i) (?:\w+ )?(?:done|finished|there)(?: yet)?|(?:nearly|almost) (?:done|finished"
    r"|there)|what is still to (?:do|come)|how (?:are we|am i|is it) (?:doing|going)"
    r"|where (?:are we|am i|do we stand)(?: \w+)?|what is (?:left|remaining)(?: to do)?"
    r"|how many .*(?:have|did) (?:i|we) .*"
    rf"|(?:{SHOW}|what is )?(?:the |my |our |a )?(?:current )?(?:status|progress|summary|overview|recap)(?: so far)?"
    r"|sum(?:mari[sz]e| up)(?: \w+){0,3}|(?:what|which) (?:rules|implications) .*"
    r"|what (?:do|have) (?:you|we) (?:know|got|learned|learnt|found|decided)(?: so far)?"
    r"|when (?:will|does|do) .*(?:end|done|finish)"
    r"|(?:is|are|was|did) .*\bsaved?|save(?: it| this| that| my \w+| everything| now)?"
    r"|(?:is there )?much more(?: to go)?",
    "history": rf"(?:{SHOW}|what (?:are|were) )?(?:all )?(?:the |my |our )?(?:previous |earlier |past |last )?"
    rf"(?:history|answers|log)(?: so far)?|{SHOW}?what (?:did |have )?(?:i|we) (?:have |just )?{_SAID}"
    r"(?: so far| before| earlier| last| already)?|what was my (?:last|previous) answer",
    "help": r"help me|i need help|what (?:can|should|do|shall) i (?:say|type|do|answer|enter)(?: \w+)?|what now"
    rf"|(?:what are|{SHOW.strip()}) ?(?:my |the )?(?:options|choices|commands)|options|commands|how does {_THIS} work"
    r"|how do i (?:answer|use|reply).*|what can you do|i am stuck|(?:.* )?what am i (?:\w+ )?to (?:type|say"
    r"|do)(?: \w+)?"
    r"|(?:.* )?(?:first time|i am new|never used)\b.*",
    "again": r"hello|hi|hey|hiya|good (?:morning|afternoon|evening)|(?:hello|hi|hey) there|thanks|thank you(?: .*)?"
    rf"|thanks a lot|great|cool|nice|i see|got it|interesting|(?:repeat|say|ask|show)(?: me)? {_THIS}(?: again)?"
    r"|what (?:was|is) the question(?: again)?|keep going|carry on|go on|proceed|where were we|never mind|forget it"
    r"|.*\bwrong (?:window|chat|terminal)\b.*|brb\b.*|be right back.*|(?:read|see) (?:it|that|the question) again"
    r"|(?:good )?(?:morning|afternoon|evening)|i am back|back again|(?:give me|just) (?:a|one) (?:minute|moment|sec\w*)"
    r"|(?:no ,? ?)?(?:wait|hang on|hold on|one (?:moment|second|sec)|a (?:moment|second|sec)|hm+|um+)(?: a \w+)?",
    "quit": r"(?:.* )?(?:bye|goodbye|good night|see you(?: \w+)?)|(?:i am|we are) (?:done|finished)(?: here"
    r"| for (?:the )?\w+)?"
    r"|(?:stop|quit|finish|end|pause) (?:here|there|now|for \w+)(?: (?:and|,) .+)?"
    r"|(?:that is |that will be )?(?:enough|all|it) for (?:now|today)|that is enough|enough|i (?:have|got|need) to go"
    r"|(?:save and )?(?:quit|exit|stop|leave)(?: now| here| there| for \w+)?|(?:done|finish) for \w+|call it a day"
    r"|(?:continue|carry on|go on|finish|resume|pick (?:it|this) up) (?:later|tomorrow)|(?:take|i need) a break"
    r"|(?:save and )?(?:close|wrap (?:it )?up|(?:log|sign)(?:ging|ing)? off)(?= now|$)(?<!^close)(?: now)?"
    r"|i am (?:off|leaving)(?: \w+){0,2}"
    r"|(?:got to|gotta|must|have to|time to) (?:go|run|dash|stop)(?: home| now)?|i have had enough"
    r"|that will do(?: for \w+)?",
    "what is": rf"(?:{SHOW}|what are )?(?:me )?(?:the |their |its |both )?"
    r"(?:parents?|definitions?|synonyms|ids?|superclasses|children|details|context|hierarchy)(?: of (?:both|these"
    r"|them))?"
    r"|what are (?:these|they|those)(?: terms)?|define (?:them|these|both)(?: terms)?|tell me more",
    "formal": rf"{SHOW}?(?:the |it |this |that )?(?:(?:as|in) )?(?:an? )?(?:axiom|owl|manchester|formal\w*)(?: \w+)?",
    "table": rf"{SHOW}(?:the )?(?:cross )?table|{SHOW}(?:the |all )?examples(?: so far)?",
}
_CUES = {
    "help": r"(?:allowed|supposed|meant|able) to (?:type|say|do|answer|enter)|commands?|options|how do i",
    "what is": r"definitions?|synonyms?|parents?|ids?|children|subclasses|superclass(?:es)?",
    "history": rf"(?:i|we) (?:have |just |already )*(?:{_SAID}|typed)|my answers?",
    "status": rf"{_LEFT}|unsatisfiable|progress|finish\w*|done|take",
    "rephrase": r"means?|meaning|asking|getting at|talking about|on about",
    "why": r"conflicts?|clash\w*|breaks?|broken|problem|wrong|comes? from|came from|matters?|idea|reason"
    r"|put (?:it|that|this)",
}
_FACET = (
    r"(?:definition|meaning|parents?|synonyms?|id|identifier|children|subclasses|superclass(?:es)?|examples?|kinds)"
)
_DEFINE = (
    rf"(?:what (?:is|are) |{SHOW})?(?:the |an? |some )?{_FACET} (?:of|for) (?P<name>.+)",
    r"what (?:does|do) (?:\w+ mean by (?P<a>.+)|(?P<name>.+?) (?:mean|stand for|refer to)(?: here)?)",
    r"(?:what|who) (?:exactly |on earth |the \w+ )?(?:is|are) (?:meant by |in (?=an? |the )"
    r"|known about )?(?P<name>.+?)(?: again| exactly| here)?",
    r"(?:define|describe|tell me (?:more )?about|what do (?:you|we) (?:already |actually )?(?:know about"
    r"|have on)|info(?:rmation)? (?:on"
    r"|about))"
    r" (?P<name>.+)",
    r"(?:i )?(?:do not know|am not sure|not sure|have no idea|no idea|tell me) what (?P<name>.+) (?:is|are|means?)",
    r"what (?P<name>.+) (?:is|are|means)|what (?:exactly )?counts as (?P<a>.+?)(?: here)?|how is (?P<b>.+) defined"
    r"|(?:is|are) (?P<c>.+?) (?:already )?in (?:the (?:table|ontology)"
    r"|there)(?: already| yet)?",
)
_RECALL = (
    rf"{SHOW}?what (?:did |have )?(?:i|we) (?:have )?{_SAID} (?:\w+ )?(?:about|on|for|to|regarding|with) (?P<name>.+)",
    rf"{SHOW}?(?:the |my |all )*(?:answers?|history) (?:about|on|for|regarding|with|mentioning) (?P<name>.+)",
    r"(?:did|have) (?:i|we) (?:already )?(?:say|said|answer|answered|mention|mentioned|accept|reject|approve)\w*"
    r"(?: anything| something| yes| no)?(?: about| on| to)? (?P<name>.+?)(?: one| question)?(?: already| yet| before)?",
)
_FIND = (
    r"(?:search|look)(?: for| up)? (?P<name>.+)|find (?:me )?(?P<a>.+)",
    r"(?:is|are) there (?:an?|any) (?:class|classes|terms?) (?:for|called|named|about|with|like) (?P<name>.+)",
    rf"(?:which |what |{SHOW}(?:the |all )*)(?:classes|terms) (?:\w+ )?(?:mention|contain|match|about|with"
    rf"|have)\w* (?P<name>.+)",
    r"do (?:you|we) have (?:anything|something|an? (?:class|term)) (?:for|on|about|called|like) (?P<name>.+)",
)
_WHO = r"(?:who|(?:which|what) (?!is|are|counts)\w+) (?P<said>.+?)(?: so far| here)?"
_FILE = re.compile(
    r"(?i)(?:export|save|write|give me|make|create|produce|download)\s+(?:(?:the|my|an?|all|out)\s+)*"
    r"(?:(?P<log>(?:audit )?log|transcript)|results?|ontology|work|everything|it|this|(?P<changes>changes)|)"
    r"(?:\s*\b(?:to|as|in|into)\s+(?P<file>\S+\.\w+))?"
)
_OUTCOMES = {
    "declined": r"declined?|rejected|reject|removed|remove|dropped|drop|refused|deleted|delete|wrong|false",
    "approved": r"approved?|accepted|accept|kept|keep|added|true",
}


def stripped(words: Phrase) -> Phrase:
    """Without what is only polite."""
    return words.after(rf"{FILLER}|{POLITE}").before(r"[,.!?]|please|thanks|thank you|for me|then|(?<=s )first")


def enquiry(scene: Scene, dialect: Dialect, whole: Phrase) -> Reading | None:
    words = stripped(whole)
    if reading := _writing(words):
        return reading
    if whole.trimmed().plain == "go on then":
        return None
    for standard, pattern in _WHOLE.items():
        if words.match(pattern) or whole.trimmed().match(pattern):
            return Reading(standard, certain=not words.mended)
    if not words:
        return Reading("again") if whole.trimmed().plain not in ("ok", "right") else None
    if stances.verdict(words):
        return None
    if found := words.match(
        r"what .*\b(?:answer|question|(?:depends|rests) on) (?:number |# )?(?P<number>\d+)(?: .*)?"
    ):
        return Reading(f"why {found['number'].text}")
    if (found := words.match(_WHO)) and (mention := claims.class_said(scene, found["said"])):
        return Reading(f"ask {'not ' * found['said'].negative}{quote(scene.names.label(mention.entities[0]))}")
    if name := _named(words, _RECALL):
        return Reading(f"history {name.after(DETERMINER).text}")
    happened = words.match(
        r"what (?:happened|became) (?:to|of|with) (?P<name>.+?)(?: mappings?| axioms?| candidates?| one)?"
    )
    if happened and (reading := _why_named(scene, dialect, happened["name"], "")):
        return reading
    about = words.after("why|how come|how|who says|where does it say(?: that)?")
    if len(about) < len(words) and about and (reading := _why(scene, dialect, about)):
        return reading
    if name := _named(words, _DEFINE):
        return _definition(scene, name)
    if name := _named(words, _FIND):
        return Reading(f"find {name.after(DETERMINER).text}")
    shown = words.match(rf"(?:{SHOW}|explain |i do not (?:understand|know) |never heard of )(?P<name>.+)")
    if shown and not shown[""].says("know") and scene.named(shown["name"]):
        return _definition(scene, shown["name"])
    inverted = whole.after(rf"{FILLER}|but|ok").match(r"(?:is|are|does|do|can) (?!not|you|i |we ).+")
    if inverted and (claim := claims.claim(scene, words, dialect.axioms(scene))):
        asked = scene.question and claim.axiom == scene.question.axiom
        return Reading("why" if asked else f"why {scene.spelled(claim.axiom)}")
    if found := words.match(r"(?:does|do|would) (?P<name>.+?) count(?: as .+| here| too)?"):
        return Reading(f"what is {found['name'].text}" if scene.named(found["name"]) else "rephrase")
    if inverted and (found := words.match(r"(?:is|are) (?P<name>(?:an? )?\w+) an? .+")) and found["name"].key:
        return Reading(f"what is {found['name'].text}")
    return None


def nearest(scene: Scene, words: Phrase) -> Reading | None:
    """For a question that fits no pattern: the look-up that its words suggest, which can do no harm."""
    if standard := next((standard for standard, cue in _CUES.items() if words.says(cue)), None):
        return Reading(standard)
    named = sorted(scene.mentioned(words), key=lambda entity: (-len(scene.key_of(entity)), entity.iri))
    if named and words.words[0] in ("what", "which", "where"):
        return Reading(f"what is {scene.names.plain(named[0])}")
    return Reading("why") if words.words[0] == "why" and not named else None


def _writing(words: Phrase) -> Reading | None:
    found = _FILE.fullmatch(words.text)
    if not found or not (found["file"] or found["log"] or words.says("export|download")):
        return None
    word = "transcript" if found["log"] else "export"
    if not found["file"]:
        return Reading(word)
    return Reading(f"{word} {found['file']}" + " --changes-only" * bool(found["changes"]), certain=False)


def _named(words: Phrase, patterns: tuple[str, ...]) -> Phrase | None:
    found = next(filter(None, map(words.match, patterns)), {})
    return next((part for group, part in found.items() if group and part), None)


def _definition(scene: Scene, name: Phrase) -> Reading | None:
    if closed.PRONOUNS.issuperset(name.words) or name.says("difference"):
        return Reading("what is")
    if name.match(r"wrong with .+"):
        return _why_named(scene, Dialect(), name[2:], "") or Reading("why")
    if not scene.named(name, slips=True) and name.has(closed.PRONOUNS) and (reading := nearest(scene, name)):
        return reading
    return Reading(f"what is {name.text}")


def _why(scene: Scene, dialect: Dialect, words: Phrase) -> Reading | None:
    if found := words.match(r"(?:\w+ )*?(?:answer|question) (?:number |# )?(?P<number>\d+)(?: \w+)?"):
        return Reading(f"why {found['number'].text}")
    words = words.after(r"(?:do|did|would) you (?:think|say|believe|conclude|know|assume)(?: that)?|is it that")
    for outcome, verbs in _OUTCOMES.items():
        active = rf"(?:did|do|have|would|are) (?:you|i|we) (?:want to )?(?:{verbs}) (?P<name>.+)"
        passive = rf"(?:is |are |was |were |has |did )?(?P<name>.+?) (?:been |get |got |being |is |was )?(?:{verbs})"
        if name := _named(words, (active, passive)):
            found_claim = claims.referent(scene, name, dialect.axioms(scene))
            if found_claim:
                return Reading(f"why {scene.spelled(found_claim.axiom)}")
            return _why_named(scene, dialect, name, outcome)
    empty = r"(?:is |are |can )?(?:not )?(?P<name>.+?) (?:is |are )?(?:empty|unsatisfiable|impossible|broken|red|exist)"
    if (name := _named(words, (empty,))) and (mention := scene.named(name, m.Class, slips=True)):
        return Reading(f"why {quote(scene.names.label(mention.entities[0]))}")
    if scene.named(words):
        return _why_named(scene, dialect, words, "")
    statement = claims.claim(scene, words, dialect.axioms(scene))
    if statement is None:
        return None
    axiom = statement.axiom
    if not statement.holds and isinstance(axiom, m.ClassAssertion) and axiom not in dialect.axioms(scene):
        axiom = m.ClassAssertion(m.negation(axiom.type), axiom.individual)
    return Reading(f"why {scene.spelled(axiom)}")


def _why_named(scene: Scene, dialect: Dialect, name: Phrase, outcome: str) -> Reading | None:
    """`why is ligament declined?` is about whatever has been decided of that name."""
    mention = scene.named(name, slips=True)
    entities = mention.entities if mention else ()
    position = scene.position
    classes = [entity for entity in entities if isinstance(entity, m.Class) and not outcome]
    if empty := next((cls for cls in classes if position.grounds(m.SubClassOf(cls, m.NOTHING))), None):
        return Reading(f"why {quote(scene.names.label(empty))}")
    verdicts: dict[m.LogicalAxiom, str] = {axiom: decision.verdict for axiom, decision in position.decisions.items()}
    verdicts |= {axiom: a.response.verdict for a in position.state.answers for axiom in a.question.axioms}
    concerning = claims.about(scene, entities, dialect.axioms(scene))
    decided = [axiom for axiom in concerning if axiom in verdicts and outcome in ("", verdicts[axiom])]
    if decided and (len(decided) == 1 if outcome else len(concerning) == 1):
        return Reading(f"why {scene.spelled(decided[0])}")
    text = scene.names.plain(entities[0]) if entities else name.after(DETERMINER).text
    if listing := dialect.listing(scene, text, outcome if decided else ""):
        return listing
    if scene.question and not outcome and not scene.question.axiom.signature.isdisjoint(entities):
        return Reading("why")
    if decided and outcome:
        return Reading(f"why {scene.spelled(decided[0])}", remark=f"That is one of {len(decided)} that are {outcome}.")
    if outcome:
        return Reading(remark=f"Nothing about “{text[:100]}” has been {outcome}.")
    return Reading(f"why {quote(scene.names.label(entities[0]))}") if entities else None

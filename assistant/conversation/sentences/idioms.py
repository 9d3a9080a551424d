"""Set phrases, whose stance cannot be had from their words. Patterns are in the spelling of `Phrase.plain`."""

import re

from assistant.conversation.sentences import closed_words as closed

_DEGREE = r"(?:(?:really|quite|entirely|totally|completely|too|so|very|at all|honestly|exactly|actually|100 %|yet) )*"
_IT = r"(?:it|this|that|them)(?: one)?"
_FIELD = r"area|field|expertise|speciali?ty|domain|knowledge|depth|department|strong (?:suit|point)|forte|subject"
_FIELD += r"|wheelhouse|pay ?grade|call|competence|remit|league|patch|thing"
UNSURE = (
    rf"(?:not|never) {_DEGREE}(?:sure|certain|confident|qualified|familiar|know(?! of| any| an? )|remember|recall)"
    rf"|(?:can|could) not {_DEGREE}(?:say(?! (?:that )?(?:it|they) \w| no| yes| fairer)|tell(?: you)?|decide|judge"
    r"|answer|be sure|vouch|swear|comment|verify|help you)|(?:would|will) not (?:like to say|swear|know|want to guess)"
    r"|(?:no|not (?:have |got )?(?:an?|any|the)) (?:\w+ )?(?:idea|clue|opinion|view|knowledge|foggiest|faintest)"
    r"|(?:no|not enough|insufficient) (?:evidence|data|information|preference|experience"
    r"|way (?:to|of) (?:know|tell)\w*)"
    r"|^no sure|(?:hard|difficult|impossible|tough|not for me|too close) to (?:say|tell|know|judge|call)"
    r"|(?:who|god|heaven|goodness|nobody|no one) (?:really |only )?knows|beats me|search me|you (?:have )?got me"
    rf"|(?:not|never|outside|beyond|above|out of)(?: really| been| in)?(?: of)? my (?:\w+ )?(?:{_FIELD})"
    r"|(?:not an?|no) (?:\w+ )?(?:expert|specialist|authority)|not an? \w+(?:ologist|ician|anist|omist)"
    r"|memory fails(?: me)?|unsure|uncertain|unclear|unknown|undecided|stumped|clueless|torn"
    rf"|(?:leave|keep) {_IT} (?:open|blank|unanswered)|not known|open question|on the fence|your guess"
    r"|(?<!^yes , )(?<!^no , )either way|beyond me|over my head|no longer sure|not made up my mind"
    r"|jury is (?:still )?out"
    rf"|(?:can|could|would) not rule {_IT} out|(?:fifty-fifty|50/50|50-50|toss-?up|coin (?:toss|flip))|in two minds"
    r"|(?:anyone|anybody)'s guess|(?:would|be|am) (?:just |only )?guessing|not the (?:right )?person to ask"
    r"|wrong person(?: to ask| for \w+)?|(?:a question|one) for (?!you|me|later)\w+(?: \w+)?$"
    r"|(?:still|hotly) (?:debated|disputed)|debatable|know (?:nothing|too little|little) about"
    r"|ask (?:an?|the) \w+(?:ist|ian|expert)|ask (?:an expert|someone (?:else|who))|abstain|wish i knew"
    r"|could go either way|tbd|tbc"
    r"|(?:want|need|like|get) a second opinion|needs (?:more |further )?(?:discussion|checking|thought"
    r"|research|review)|drawing a blank"
)
LATER = (
    rf"skip|pass(?! \w{{5}})|later|postpone|defer|(?:park|shelve|table) {_IT}|(?:come|circle|get) back(?= to| later|$)"
    r"|get back to|move (?:on|along)|(?:on the )?back burner|(?:give me|try|ask) (?:an? )?(?:another"
    r"|different|easier)(?: one| question)?|leave \w+(?: one)? (?:till|until) .+|moving on|not now"
    r"|no comment|^no answer$|(?:next|another|different|other) (?:one|question)"
    rf"|something else|next(?= please|$)|(?:leave {_IT} )?for (?:now|the moment|the time being)|another (?:time|day)"
    rf"|(?:put|set) {_IT} (?:aside|on hold|to one side|off)|sleep on {_IT}|(?:leave|save) {_IT} (?:for|till"
    rf"|until) \w+(?: \w+)?"
    rf"|flag {_IT}(?: for \w+)?|(?:raise|discuss|bring) {_IT}(?: up)? (?:at|with|in) .+"
    rf"|(?:return to|revisit) {_IT}|not yet$|hold that thought|not (?:this|that) one (?:right |just )?now"
    rf"|do \w+(?: one)? (?:last|at the end)|tomorrow|rain ?check"
    rf"|put a pin in {_IT}|rather not"
)
CHECKING = (
    r"(?:(?:need|have|want|like|got) to|let me|i will|i must|i should|i would better)"
    r" (?:go and )?(?:check|double-check|look|think|ask|consult|verify|read up|find out|dig)"
)
"""Putting it off, or else not knowing."""

_DENY = r"deny|dispute|argue with|argue|quarrel with|object(?: to)?|contest|fault|question|complain|quibble(?: with)?"
_SO = (
    r"(?:(?<=is )|(?<=are )|(?<=not )|(?<=be )|(?<=looks )|(?<=seems )|(?<=sounds ))(?:\w+ly |very "
    r"|a bit (?:of )?)?(?:an? )?"
)
_MEANINGS = {
    # That none lacks it, or the challenge to find one that does.
    r"^(?:there (?:is|are) (?:no|not)|none|nothing|not (?:an?|one)|show me|find(?: me)?|name(?: me)?)(?: \w+){0,3}"
    r" (?:that|which) (?:\w+ ){1,4}not(?: .+)?$|^no \w+ fails to(?: .+)?$": "probably true",
    r"(?:nobody|no one|no-one) (?:would |could |can |will )?(?:seriously )?(?:disput|den|doubt|disagree"
    r"|argu|question|object)\w*(?: with| to)?"
    r"|(?:can|do) not (?:see|imagine|think) (?:why not|(?:how|why) (?:it|they|that) \w+ not(?: be)?)": "probably true",
    r"far from(?= all| every| always)": "not",
    r"in (?:what|which) (?:universe|world)|on (?:what|which) planet": "probably false",
    rf"be (?:added|asserted|included|kept|retained)|(?:assert|commit) {_IT}|nothing to fix": "probably true",
    r"be (?:removed|deleted|dropped|discarded)|too (?:strong|strict)|over-?assert\w+|over-?reach\w*": "probably false",
    r"(?:holds|is true) in general": "probably true",
    r"universally": "always",
    r"(?:can|could) not be (?:any )?more|that much is|most(?= definitely| certainly| likely| probably)": "",
    r"no (?:need|reason|cause|grounds?) to(?= remove| drop| delete| reject| keep| accept)": "probably do not",
    rf"{_SO}(?:{'|'.join(sorted(closed.FAVOURABLE))})$": "probably true",
    rf"{_SO}(?:{'|'.join(sorted(closed.UNFAVOURABLE))})$": "probably false",
    r"(?:very much|exactly|even|just) so|(?:i am|we are) with you(?: on (?:it|that|this)| there)?|good to go|okey dokey"
    rf"|okey-dokey|yes+iree|i stand by {_IT}|(?:i would )?(?:bet|put money) on (?:it|that)(?<!not bet on it)|go on then"
    r"|nothing to (?:object to|argue with|complain about|add)|as \w+ as it gets|100 per ?cent": "probably true",
    r"(?:that|it) (?:will|does) not (?:fly|wash|work)|news to me|never in my life|(?:close but )?no cigar"
    r"|(?:strike|scrap) (?:it|this)"
    rf"|(?:will|would|can) not (?:buy|sign off on|go along with|allow|stand for) {_IT}"
    rf"|first i have heard of it": "probably false",
    r"ruled out|you will (?:not|never) find (?:one|any)|(?:a )?(?:logical |physical )?impossibility": "not possible",
    r"(?:it |that )?varies (?:by|with|from|between|across) .+|(?:pretty much|just about|virtually"
    r"|practically)(?= all| every| always)": "mostly",
    # What would be a surprise is denied.
    r"(?:(?:i|it) would be )?(?:very )?(?:surprised|surprising|amazed|shocked|astonished|odd|strange|weird) if"
    r"(?: (?:it|that|they|any|one))?": "probably not they",
    r"(?:hard|difficult|impossible) (?:not )?to (?:disagree(?: with)?|refuse|say no(?: to)?)"
    rf"|(?:who|how) (?:would|could|can) (?:i |anyone |you )?(?:{_DENY}|disagree(?: with)?|doubt)"
    r"|if (?:it is|they are) not|(?:that is )?what (?:i was taught|i learn(?:ed|t)"
    r"|the (?:text)?books? says?)": "probably true",
    r"do not be (?:so )?(?:daft|silly|ridiculous|absurd|stupid)|you would think so"
    r"|i should think not": "probably false",
    r"(?:i )?have yet to": "i have not",
    r"(?:the )?(?:vast|great|overwhelming) majority|(?:\d\d?(?:\.\d+)?) (?:%|per ?cent)"
    r"|(?:just|pretty much|nearly) about all": "most",
    r"(?:not|never) (?:\w+ ){1,3}(?:one|any|anything|an? \w+) (?:that|which) \w+ not$"
    r"|(?:not|never) (?:think of|know(?: of)?|aware of|come up with|come across|seen|met|heard of|name"
    r"|(?<!will not )(?<!will never )find|found)"
    r" (?:any|one|anything|a single one)$"
    r"|(?:none|nothing) (?:that i know of|(?:comes?|springs?) to mind)": "probably true",
    rf"(?:can not|could not|would not|will not|do not|no|hard to|not going to) (?:{_DENY}|denying|arguing(?: with)?"
    r"|disputing)(?= it| that| this| there"
    r"|$)(?<!no question)(?<!no object)(?<!no fault)(?<!no contest)": "probably true",
    r"(?:wrong|false|silly|absurd|odd|strange|hard|mad) to (?:say|claim|think|argue|suggest) (?:otherwise|no|not)"
    rf"|(?:wrong|silly|absurd|odd|strange|mad) to (?:{_DENY}|reject|remove)"
    r"|(?:not|never) (?:\w+ ){0,2}(?:say|be|imagine|think) (?:it )?otherwise"
    r"|how could (?:it|they) (?:not(?: be)?|be otherwise)"
    r"|what else (?:would|could|can) (?:it|they|that|one) be|is the pope (?:a )?catholic|is water wet|is the sky blue"
    r"|(?:do you|you) (?:even |really )?(?:have|need) to ask|(?:clue|answer) is in the name"
    r"|(?:the )?name says it(?: all)?"
    r"|(?:as )?the name (?:says|suggests|implies)|what it says on the tin|duh|tautolog\w+|trivially|self-evident\w*"
    r"|no[- ]brainer|no prizes for guessing|(?:goes|needless) (?:without saying|to say)"
    r"|stands to reason": "probably true",
    r"(?:no|without(?: a| any)?|beyond(?: any| a| all)?|not a) (?:shadow of a )?"
    r"(?:(?:known|real|obvious|such|other|further|single) )?"
    r"(?:doubts?|question|(?:exceptions?|counterexamples?)(?: known| exists?)?|objections?|hesitation|reservations)"
    r"(?: about (?:it|that)| whatsoever)?"
    r"|by definition|by all means|(?:can|could) not agree more|no two ways about it|no ifs (?:or|and|no) buts"
    r"|not in (?:doubt|dispute|question)|without fail|bar none|across the board|unquestionably|invariably"
    r"|(?:spot|bang|dead) on|you bet|for sure|sure thing|100 ?%|(?:a|one) hundred per ?cent|go ahead|go for it": "true",
    r"(?:each and every|every (?:last|single)) (?:one|time)|the whole lot|the lot|one and all": "all",
    r"no (?:problems?|worries|kidding|arguments?|complaints?|issues?|concerns?|surprises?|quarrel|quibbles?"
    r"|reason (?:to doubt|not to|why not))|(?:do not )?see why not"
    r"|why not|fair enough|lgtm|ship it|thumbs up|green light|bingo|amen|roger|uh-huh|mm-?hm+|you got it|textbook"
    rf"|nailed it|(?:i will|i can|i would) (?:buy|take|go with|go along with|live with|allow|second|sign off on) {_IT}"
    rf"|(?:happy|comfortable|on board) with {_IT}|(?:put|let|write|lock) {_IT} in|(?:add|include) {_IT}"
    rf"|(?:we|i) need {_IT}|sign me up|tick it|big tick|let {_IT} (?:stand|through|be)|a keeper|stet"
    r"|innocent|not guilty|(?:problem|mistake|error|fault|bug|culprit) (?:is|lies|must be) (?:elsewhere|somewhere else)"
    r"|look elsewhere|(?:has|have|needs|got) to stay|about right|so (?:it|they) (?:is|are|does|do)"
    r"|well[- ](?:known|established)|common knowledge|a given|a fact": "probably true",
    rf"(?:leave|retain) {_IT}(?! out| one out)(?: in| alone| be| there)?(?: as (?:it is|it stands|is))?"
    rf"|(?:do not touch|hands off)(?: {_IT})?"
    r"|makes? (?:any |perfect |total |complete )?sense|the case|follows?|checks out|works for me|adds? up|stands$"
    r"|holds? (?:up|water)|what i would expect": "true",
    r"no (?:way(?: \w+)?|chance|guarantee|sir)|by no means|not in the (?:least|slightest)|far from (?:it|true)"
    r"|(?:on|quite) the contrary|get rid of|not (?:by a long \w+|even close|remotely)|false friends?|in your dreams"
    rf"|(?:throw|take|chuck|kick|leave|cross|strike|rip|cut|toss) {_IT} (?:out|away)|turn {_IT} down|makes no sense"
    r"|(?:has|have|needs|got) to go|(?:should|must|can) go|(?:can|could) not disagree more": "false",
    rf"(?:bin|ditch|dump|axe|kill|nuke|toss|chuck|trash|junk|lose|zap|veto|scrap|cut|deny) {_IT}"
    rf"|out it goes|thumbs down"
    rf"|(?:out|away|off) with {_IT}|there is (?:your|the|our) (?:problem|trouble)"
    rf"|false (?:positive|alarm|match)|not a chance"
    r"|should (?:not|never) have been \w+ed|(?:where|what) (?:it |things )?went wrong|(?:is )?to blame"
    r"|at fault|smoking gun"
    r"|(?:would|do|can) not (?:go (?:that|so) far|buy (?:it|that)|bet on (?:it|that)|count on it|bank on it)"
    r"|(?:goes|going) (?:a bit )?too far|(?:a |(?:a )?bit of a )stretch|a step too far"
    r"|too (?:sweeping|simple|simplistic)"
    r"|(?:i |we )?(?:would )?beg to differ|(?:not|never) (?:in a million years|on your life|a hope|so fast"
    r"|a bit|for a (?:second|moment))"
    r"|no (?:dice|can do|go|such luck)|nice try|(?:you|i) wish$|if only(?: it (?:were|was)(?: \w+){0,2})?$"
    r"|as if$|dream on"
    r"|(?:when )?pigs (?:might |can |will )?fly|(?:must be|got to be|have to be|are you|you are) (?:joking"
    r"|kidding)(?: me)?"
    r"|since when|come off it|fat chance|way off|off the mark|wide of the mark|out of the question|uh-uh|nuh-uh|^- 1"
    r"|not (?:that|so|as) (?:simple|easy|clear-cut)|more complicated(?: than that)?"
    r"|(?:nothing|not anything) of the (?:sort|kind)"
    r"|apples (?:and|to|with|vs) (?:oranges|pears)|chalk and cheese|nothing (?:to do with|in common"
    r"|alike)(?: each other| one another)?"
    r"|(?:further|farther) from the truth|(?:does|do) not belong(?: there| here)?"
    r"|should (?:not|never) (?:be|have been) (?:there|here)"
    r"|non sequitur|category (?:error|mistake)|old wives'? tale|good one|think again|guess again": "probably false",
    r"as far as (?:i|we|anyone) (?:knows?|can tell|can see|am aware)|last (?:time )?i (?:checked|looked|heard)"
    r"|to (?:the best of )?my knowledge|that i (?:know|am aware) of|as far as i am concerned"
    r"|in my (?:experience|opinion|view|book)"
    r"|if (?:i (?:remember|recall)(?: \w+ly| right)?|memory serves|i am not mistaken|you ask me)|off the top of my head"
    r"|from (?:memory|what i (?:know|remember|recall))|on balance|i (?:would )?(?:bet|suspect|presume|gather)"
    r"|(?:think|know|aware) of|come up with|comes? to mind|lean(?:ing)?(?: towards?)?|inclined to": "probably",
    r"in general|as a rule|more or less|(?:kind|sort) of|kinda|sorta|by and large|for the most part|on the whole"
    r"|(?:up )?to (?:a point|some extent|a degree)|in part|yes and no|nine times out of ten|more often than not"
    r"|in theory|now and (?:then|again)|a handful": "mostly",
    r"of course": "certainly",
    r"not (?:a single|even) one|not one(?= of| is| does| has| can|$)|no such \w+": "none",
    r"can not be done|unheard of|(?:an? )?contradiction(?: in terms)?|oxymoron|impossible": "not possible",
    r"at all|in fact|on (?:both|all) counts|right now|at the moment|afraid|very much|by me|in (?:any|every) way"
    r"|(?:what )?a (?:load|lot|pile|bunch) of(?= rubbish| nonsense| garbage| old)|full stop|hands down|all the way"
    r"|thank you|thanks|sorry|(?:to|for|by|with|from) me|to be|as (?:it is|is|stated|it stands|written)": "",
}
_COMPILED = [(re.compile(rf"(?<!\S)(?:{pattern})(?!\S)"), meaning) for pattern, meaning in _MEANINGS.items()]


def literally(plain: str) -> list[str]:
    """The words, with each set phrase replaced by plain ones of the same stance."""
    for pattern, meaning in _COMPILED:
        plain = pattern.sub(meaning, plain)
    return plain.split()

"""Sentences in a repair: which axiom is at fault, and what it should say instead."""

from __future__ import annotations

from collections.abc import Callable, Collection
from dataclasses import replace

from assistant.conversation.sentences import claims
from assistant.conversation.sentences.claims import Claim
from assistant.conversation.sentences.dialect import Dialect
from assistant.conversation.sentences.enquiries import SHOW, stripped
from assistant.conversation.sentences.phrases import Phrase
from assistant.conversation.sentences.readings import Reading
from assistant.conversation.sentences.remarks import Remark
from assistant.conversation.sentences.scene import Scene
from assistant.dialogues.repair.position import Repair
from assistant.owl import model as m
from assistant.reasoning import victims

_END = r"(?:the |its |that |this )?(?P<end>domain|range)(?: of (?P<role>.+?))?"
_DOMAINS = (m.ObjectPropertyDomain, m.DataPropertyDomain)
_TOO_STRONG = r"too (?:strong|strict|narrow|specific|restrictive|tight|general|broad)|overstated"
_WEAKEN = r"weaken|relax|loosen|soften|generali[sz]e|widen|broaden"
_REPAIRS = (
    rf"(?:{SHOW}|what |which )?(?:are )?(?:all |every |the |possible |other |of |my |our |available )*"
    r"(?:repairs|(?<=possible )repair|(?<=every )repair|fixes|solutions|alternatives"
    r"|(?:ways|options) (?:to|of|for) (?:fix|repair|solv"
    r"|resolv)\w+(?: \w+)?)(?: are there| exist| do i have)?"
    r"|what is the (?:smallest|simplest|best|easiest|minimal|cheapest) (?:fix|repair|solution)"
    r"|how (?:else )?(?:can|could|do|might) (?:i|we|it|this) (?:be )?(?:fix|repair|solve|resolve)\w*(?: \w+)?"
)
_THIS = r"it|this|that|(?:this|that|the) (?:one|axiom|statement|rule)"


class RepairDialect(Dialect):
    def axioms(self, scene: Scene) -> Collection[m.LogicalAxiom]:
        position = scene.position
        assert isinstance(position, Repair)
        return position.suspects

    def overrides(self, scene: Scene, said: Remark, found: Claim) -> bool:
        """A `no` removes the axiom that is asked about, which one who denies another may not mean."""
        return not found.holds and found.axiom in self.axioms(scene) and said.stance != "yes"

    def wrong(self, scene: Scene, found: Claim) -> Reading:
        is_stated = found.axiom in self.axioms(scene)
        return self.claimed(scene, replace(found, holds=False)) if is_stated else super().wrong(scene, found)

    def claimed(self, scene: Scene, found: Claim) -> Reading:
        """What no axiom states can only follow from some."""
        if found.axiom in scene.position.setting.theory or found.axiom in scene.shown[: None if found.holds else 1]:
            return super().claimed(scene, found)
        return Reading(f"{'why' if found.holds else 'wrong'} {scene.spelled(found.axiom)}", certain=False)

    def request(self, scene: Scene, whole: Phrase) -> Reading | None:
        words = stripped(whole).after(r"no(?= ,)|,")
        if words.match(_REPAIRS):
            return Reading("repairs")
        readers = (self._why, self._pointed, self._domain, self._instead, self._weaker, self._class)
        return next(filter(None, (read(scene, words) for read in readers)), None)

    def _why(self, scene: Scene, words: Phrase) -> Reading | None:
        """`why NAME` of a class or a property that is, or was, unsatisfiable."""
        position, found = scene.position, words.match(r"why (?P<name>.+)")
        assert isinstance(position, Repair)
        mention = found and scene.named(found["name"])
        struck = [e for e in position.search.first.struck if e in mention.entities] if mention else []
        return Reading(f"why {scene.spelled(victims.goal(struck[0]))}") if struck else None

    def _pointed(self, scene: Scene, words: Phrase) -> Reading | None:
        """`it's number 2`"""
        pointed = words.match(
            r"(?:it is |(?:i )?(?:blame|suspect) )?(?P<line>(?:number |line |# )?\d+)"
            r"|it is (?P<place>the \w+ (?:one|line))"
        )
        found = claims.referent(scene, pointed["line"] or pointed["place"]) if pointed else None
        return self.claimed(scene, Claim(found.axiom, holds=False, exact=False)) if found else None

    def _weaker(self, scene: Scene, words: Phrase) -> Reading | None:
        words = words.before(r"(?:, )?(?:rather than|instead of) .+")
        found = (
            words.match(rf"(?:{_WEAKEN})(?: (?P<which>.+?))?(?: instead| a (?:bit|little))?")
            or words.match(r"make (?P<which>.+) (?:weaker|looser|less strict|more general)")
            or words.match(rf"(?:(?P<which>.+?) (?:is|seems|looks) )?(?:\w+ |a bit )?(?:{_TOO_STRONG})")
            or words.match(
                rf".*\b(?:{_WEAKEN}) (?P<which>{_THIS})\b.*|(?!.*\bnot\b).*\b(?:weaker|milder|softer"
                rf"|gentler|looser|less (?:drastic|strict|strong))\b.*"
            )
        )
        if not found:
            return None
        if not found["which"] or found["which"].match(_THIS):
            axiom = scene.question.axiom if scene.question else None
        elif end := found["which"].match(_END):
            axiom = self._end(scene, end)
        else:
            pointed = claims.referent(scene, found["which"], self.axioms(scene))
            axiom = pointed.axiom if pointed else None
        return Reading(f"weaken {scene.spelled(axiom)}") if axiom else None

    def _domain(self, scene: Scene, words: Phrase) -> Reading | None:
        """`the domain should be Food`"""
        found = words.match(
            r"(?:(?:change|set|make|widen|broaden|extend|relax) )?(?:the |its )?(?P<end>domain"
            r"|range)(?: of (?P<role>.+?))?"
            r" (?:should (?:really )?be|ought to be|must be|is really|is actually"
            r"|to) (?P<cls>.+?)(?:(?: ,)? not .+| instead)?"
        )
        found = found or words.match(r"make (?:the |its )?(?P<end>domain|range)(?: of (?P<role>\S+))? (?P<cls>.+)")
        if not found:
            return None
        old, cls = self._end(scene, found), scene.named(found["cls"], m.Class, slips=True)
        if old is None:
            return Reading(remark=f"No conflict has such a {found['end'].plain} in it, so nothing has changed.")
        if cls and isinstance(wider := cls.entities[0], m.Class):
            return Reading(f"replace {scene.spelled(old)} with {scene.spelled(_with_last(old, wider))}", certain=False)
        return replace(self.claimed(scene, Claim(old, holds=False)), note=words.text)

    def _end(self, scene: Scene, found: dict[str, Phrase]) -> m.LogicalAxiom | None:
        """The domain or range axiom of a conflict that the words point to."""
        kind = _DOMAINS if found["end"].plain == "domain" else (m.ObjectPropertyRange,)
        role = scene.named(found["role"], (m.ObjectProperty, m.DataProperty))
        roles = set(role.entities) if role else {entity for axiom in scene.shown for entity in axiom.signature}
        fitting = [axiom for axiom in (*scene.shown, *self.axioms(scene)) if isinstance(axiom, kind)]
        return next((axiom for axiom in fitting if axiom.fields[0] in roles), None)

    def _instead(self, scene: Scene, words: Phrase) -> Reading | None:
        """`it should say vehicle instead of boat`"""
        found = words.match(
            r"(?:(?:it|that|this|they) )?(?:(?:should|ought to|(?:was|is) (?:probably )?(?:meant"
            r"|supposed) to) (?:really |just |probably )?(?:be|say|read|have been|apply to|cover)"
            r"|(?:change|widen|relax) (?:it|that|this) to|make (?:it|that)|use|put"
            r"|(?:someone |they )?(?:probably )?meant) (?P<new>.+?)"
            r"(?:(?: ,)? (?:instead of|rather than|not) (?P<old>.+)| instead)?"
        ) or words.match(r"(?:change|replace|swap) (?P<old>.+?) (?:to|with|by|for) (?P<new>.+)")
        asked = scene.question.axiom if scene.question else None
        if not found or not isinstance(asked, (m.SubClassOf, m.ObjectPropertyRange, *_DOMAINS)):
            return None
        new, old = (scene.named(found[part], m.Class) for part in ("new", "old"))
        last = asked.fields[-1]
        if not new or not isinstance(last, m.Class) or last in new.entities:
            return None
        if found["old"] and not (old and last in old.entities):
            return None
        better = _with_last(asked, new.entities[0])
        return Reading(f"replace {scene.spelled(asked)} with {scene.spelled(better)}", certain=False)

    def _class(self, scene: Scene, words: Phrase) -> Reading | None:
        """A repair removes axioms, and no names. The nearest thing is to remove what is said of the class."""
        found = words.match(
            r"(?:delete|remove|drop|get rid of|obsolete|deprecate) (?P<name>.+?)(?: altogether| entirely)?"
        )
        mention = found and scene.named(found["name"], m.Class)
        if not mention:
            return None
        cls = mention.entities[0]
        told = f"A repair removes axioms and never a class: to delete {scene.names.label(cls)}, use your editor."
        own = [
            a
            for a in claims.about(scene, [cls], self.axioms(scene))
            if isinstance(a, m.SubClassOf) and a.fields[0] == cls
        ]
        if not own:
            return Reading(remark=f"{told} Nothing has changed.")
        reading = self.claimed(scene, Claim(own[0], holds=False, exact=False))
        return replace(reading, remark=f"{told} {reading.remark}".strip())


def _with_last(axiom: m.LogicalAxiom, cls: m.Entity) -> m.LogicalAxiom:
    """With another superclass, domain or range."""
    build: Callable[..., m.LogicalAxiom] = type(axiom)
    return build(axiom.fields[0], cls)

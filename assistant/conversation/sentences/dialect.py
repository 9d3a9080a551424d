"""What a dialogue can add to the grammar. As it stands, this suits one that asks whether an axiom is true."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace

from assistant.conversation.answers import No, Yes
from assistant.conversation.sentences import claims, gists
from assistant.conversation.sentences.claims import Claim
from assistant.conversation.sentences.phrases import Phrase, phrase
from assistant.conversation.sentences.readings import Reading
from assistant.conversation.sentences.remarks import FILLER, Remark, remark
from assistant.conversation.sentences.scene import Scene
from assistant.conversation.sentences.stances import Stance, Verdict
from assistant.conversation.words import Command
from assistant.owl import model as m

ALWAYS = "A `yes` means always, so one exception makes it a `no`."
OR_UNKNOWN = "If you cannot be sure, `unknown` leaves it open."


class Dialect:
    def alone(self, scene: Scene, command: Command, line: str) -> Reading | None:
        """A standard word in a spelling that may mean something else at this question."""
        trails_off = command.word.name == "yes" and line.endswith("..") and not line.lower().startswith("y")
        return Reading("yes", certain=False) if trails_off else None

    def literal(self, scene: Scene, command: Command, line: str) -> Reading | None:
        """The line as it stands, if what follows its `yes` or `no` is in standard words and no sentence."""
        return None

    def request(self, scene: Scene, words: Phrase) -> Reading | None:
        """A sentence that means one of the dialogue's own words. It is tried before anything else."""
        return None

    def axioms(self, scene: Scene) -> Collection[m.LogicalAxiom]:
        """Those that a statement may be about, though they have not come up yet."""
        return ()

    def listing(self, scene: Scene, name: str, verdict: str) -> Reading | None:
        """The words that show what has become of the axioms about a name, if there are any such words."""
        return None

    def examples(self, scene: Scene) -> list[str]:
        """Things that one could say to the waiting question."""
        return ["yes", "no", "not sure"] if scene.question else []

    def rephrased(self, scene: Scene) -> list[str]:
        """The question in other words, where the words for its axiom would not do."""
        return []

    def answer(self, scene: Scene, said: Remark) -> Reading | None:
        """The remark as an answer to the scene's question, or as a statement about something else."""
        question = scene.question
        if question is None:
            return self.statement(scene, said.whole) or self.statement(scene, said.rest) or self.plain(said)
        negative = scene.sentence(question.axiom).negative
        if isinstance(question.axiom, m.SubClassOf) and isinstance(question.axiom.sub, m.Class):
            said = said.elided(scene.key_of(question.axiom.sub))
        said = said.facing(negative)
        if (
            negative
            and said.stance is None
            and Verdict("yes", True, True) in said.verdicts
            and said.whole.words[0] == "no"
        ):
            return self.concurring(scene, said)
        matter = self.matter(scene)
        if stance := gists.itemised(said.whole, matter):
            return Reading(stance, False, said.whole.text)
        if negative and said.runs_on and said.rest.key and set(said.rest.key) <= matter.predicate:
            return self.concurring(scene, said)  # `right, no engine`
        if said.stance in ("skip", "unknown") or said.concluded or not (said.rest or said.reason):
            return self.plain(said) or self.at_odds(scene, said)
        pool = self.axioms(scene)
        found = (
            claims.claim(scene, said.whole, pool)
            if not said.verdicts or (said.runs_on and not said.rest.negative)
            else None
        )
        # `no bicycles are boats` may lack a comma, and then says the opposite.
        if found and (not said.runs_on or found.axiom in scene.shown or not said.rest.says("are")):
            return self.claimed(scene, found).doubted(said.hedged or said.runs_on)
        found = claims.claim(scene, said.rest or said.grounds, pool) or claims.among(scene, said.rest, pool)
        if found and found.axiom == question.axiom and not said.excepting:
            if negative and found.holds and said.stance == "no":
                return self.concurring(scene, said)
            if said.verdicts and said.stance != ("yes" if found.holds else "no"):
                retreats = said.contrasting and not found.holds
                return Reading("no", False, remark=ALWAYS) if retreats else self.at_odds(scene, said)
            sure = said.certain if said.verdicts else found.exact and not said.hedged
            return Reading("yes" if found.holds else "no", sure, said.note if said.rest else "")
        if found and said.rest and (not said.stance or self.overrides(scene, said, found)):
            return replace(self.claimed(scene, found), note=said.note)
        if found and said.rest and _judges_it(said, found, question.axiom):
            return self.claimed(scene, found).doubted()
        if said.is_conditional and not found:
            if said.rest.match(r"only (?:in|for|when|if|during|at|on|with) .+") and not negative:
                return Reading("no", False, said.whole.text, ALWAYS)
            return Reading(remark=f"That is true only on a condition, so nothing has changed. {ALWAYS}")
        if not found and (reading := self._belied(scene, said, matter)):
            return reading
        reading = self.plain(said)
        if reading and found and not negative and not said.contrasting and said.stance != "partly":
            # Of another subject, the yes or no may be for that statement.
            beside = not said.rest or found.axiom.fields[0] == question.axiom.fields[0]
            return replace(reading, certain=said.certain and not said.runs_on and beside)
        return reading or self.at_odds(scene, said)

    def _belied(self, scene: Scene, said: Remark, matter: gists.Matter) -> Reading | None:
        """Where what follows a yes or a no takes the other side."""
        rest = gists.gist(scene, said.rest, matter)
        if (
            said.stance not in ("yes", "no")
            or rest in (None, said.stance, "skip", "unknown")
            or (rest, said.stance) == ("partly", "no")
        ):
            return None
        if matter.negative and (rest, said.stance) == ("yes", "no"):
            return self.concurring(scene, said)
        retreats = said.contrasting and said.stance == "yes"
        return Reading("no", False, said.comment, ALWAYS) if retreats else self.at_odds(scene, said)

    def matter(self, scene: Scene) -> gists.Matter:
        """What a clause has to repeat to agree with the question."""
        assert scene.question
        return gists.matter_of(scene, scene.question.axiom)

    def put(self, scene: Scene, stance: Stance) -> str:
        """The shortest line that takes this stance."""
        return "mostly" if stance == "partly" else stance

    def gist(self, scene: Scene, words: Phrase) -> Reading | None:
        """The stance of a line that is not otherwise understood, with the line as a note."""
        stance = gists.gist(scene, words, self.matter(scene)) if scene.question else None
        reading = self.answer(scene, remark(phrase(self.put(scene, stance)))) if stance else None
        if reading is None or not reading.words:
            return None
        half = reading.half and replace(reading.half, note=words.text)
        return replace(reading, certain=False, note="" if half else words.text, half=half)

    def overrides(self, scene: Scene, said: Remark, found: Claim) -> bool:
        """Whether the stance is about the claim and not about the question, as in `no, it is line 2 that is wrong`."""
        return False

    def plain(self, said: Remark) -> Reading | None:
        """The stance alone, with all the rest as a note."""
        if said.stance is None:
            return None
        if said.stance == "partly":
            return Reading("no", False, said.comment and said.whole.text, ALWAYS)
        advice = OR_UNKNOWN if said.stance in ("yes", "no") and not said.certain and not said.whole.mended else ""
        return Reading(said.stance, said.certain and not said.rest, said.comment, advice)

    def concurring(self, scene: Scene, said: Remark) -> Reading:
        """English agrees with a negative by repeating it: `no, none are`."""
        assert scene.question
        meaning = f"I take you to agree that this is true: “{scene.sentence(scene.question.axiom).text}”."
        return Reading("yes", False, said.note, meaning)

    def at_odds(self, scene: Scene, said: Remark) -> Reading | None:
        if not said.verdicts or scene.question is None:
            return None
        sentence = scene.sentence(scene.question.axiom).text
        how = f"Say `yes` if this is true, and `no` if it is false: “{sentence}”."
        return Reading(remark=f"That could be a yes or a no, so nothing has changed. {how}")

    def statement(self, scene: Scene, words: Phrase) -> Reading | None:
        """A statement that is no answer to the waiting question."""
        found = claims.claim(scene, words, self.axioms(scene)) or claims.among(scene, words, self.axioms(scene))
        return self.claimed(scene, found) if found else None

    def wrong(self, scene: Scene, found: Claim) -> Reading:
        """What `wrong` comes to when a sentence follows it."""
        return Reading(f"wrong {scene.spelled(found.axiom)}", found.exact)

    def claimed(self, scene: Scene, found: Claim) -> Reading:
        """The words that make a claim good: an answer, a correction, or an answer out of turn."""
        axiom, answer = found.axiom, "yes" if found.holds else "no"
        if scene.question and scene.question.axiom == axiom:
            return Reading(answer, found.exact)
        for record in scene.live():
            if record.answer.question.axiom == axiom and record.answer.response in (Yes(), No()):
                if record.answer.response == (Yes() if found.holds else No()):
                    return Reading(remark=f"Answer {record.recalled} already says so, and nothing has changed.")
                recalled = f"That goes against answer {record.recalled}."
                return Reading(f"change {record.answer.number} to {answer}", False, remark=recalled)
        word = scene.offers("accept", "why") if found.holds else scene.offers("reject", "wrong")
        meaning = f"That would say that this is {'true' if found.holds else 'false'}: “{scene.sentence(axiom).text}”."
        return Reading(f"{word} {scene.spelled(axiom)}", False, remark=meaning * (word in ("accept", "reject")))


def _judges_it(said: Remark, found: Claim, asked: m.LogicalAxiom) -> bool:
    """Whether the stance follows a statement on another subject, as in `boats are watercraft, keep that`."""
    follows = said.rest.tokens[0] == said.whole.after(FILLER).tokens[0] and all(v.judges for v in said.verdicts)
    return follows and found.axiom.fields[0] != asked.fields[0] and found.holds == (said.stance == "yes")

"""Lines typed ahead. None may answer a question that the expert had not yet seen."""

from __future__ import annotations

from assistant.conversation.words import AnswerWord, LookupWord, StatementWord, Vocabulary

WITHHELD = "Not sent: you typed that before this question showed."


def may_answer(vocabulary: Vocabulary, text: str) -> bool:
    """A line that is no command can answer too: a sentence, a name, a button's key, or the number of a suggestion."""
    command = vocabulary.read(text)
    if command is None or isinstance(command.word, AnswerWord | StatementWord):
        return True
    return command.word.name == "wrong" or (command.word.name == "ask" and command.text.lower().startswith("me "))


def only_asks(vocabulary: Vocabulary, text: str) -> bool:
    """Whether a line is still worth sending after a withheld answer. A note or an undo was meant for that answer."""
    command = vocabulary.read(text)
    return command is not None and isinstance(command.word, LookupWord) and not may_answer(vocabulary, text)

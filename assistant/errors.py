"""The few errors that reach a user. Each carries the whole message: the cause and the way out."""

import os


class OntotalkError(Exception):
    """Anything that is reported to the user as one message."""


class InputError(OntotalkError):
    """A file, name or option that cannot be used."""


class Inconsistent(InputError):
    """The ontology contradicts itself, so only a repair can work on it."""


class Refused(OntotalkError):
    """A line of the dialogue that changes nothing."""


class NotSaved(OntotalkError):
    """The journal or an export could not be written."""


class Undetermined(OntotalkError):
    """The reasoner gave no answer: it ran out of time or memory. This never means "no"."""


class OutsideDL(OntotalkError):
    """The axioms break a rule of OWL 2 DL, so that the reasoner cannot take them."""


class Cancelled(OntotalkError):
    """The user stopped the work."""


def unexpected(error: Exception) -> str:
    """The message for a fault in the program itself. With ONTOTALK_DEBUG set, the error is raised instead."""
    if os.environ.get("ONTOTALK_DEBUG"):
        raise error
    return (
        f"Something went wrong inside ontotalk ({type(error).__name__}: {error}). Every recorded answer is safe. "
        "Set ONTOTALK_DEBUG=1 to get the details for a bug report."
    )

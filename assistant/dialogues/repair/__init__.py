"""Repair: the conflicts of an ontology, its minimal repairs, and the dialogue that picks one."""

from assistant.conversation.dialogue import Demo, Dialogue, InputFile, MenuItem, Option

DIALOGUE = Dialogue(
    kind="repair",
    package=__name__,
    summary="find faulty axioms, and remove or weaken them",
    noun="repair",
    verb="Repair",
    gerund="Repairing",
    participle="repaired",
    menu=(MenuItem("Repair it", "Find the faulty axioms behind contradictions and empty classes."),),
    options=(Option("target", ("--class",), "repair this class alone", metavar="NAME"),),
    files=(
        InputFile("protect", "axioms that no repair may remove"),
        InputFile("since", "an earlier version: what it lacks is suspected first", metavar="OLD_FILE"),
        InputFile("unwanted", "axioms that must not follow"),
    ),
    demo=Demo(
        "Repair an ontology",
        "find two false claims about vehicles",
        "Welcome! Two false statements have crept into this ontology of vehicles. "
        "Tell me in your own words what is true, and I will find them. `why` explains any question.",
        "vehicles.ofn",
    ),
    mends=True,
)

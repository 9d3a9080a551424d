"""Reviewing proposed axioms with as few questions as logic allows (Nikitina, Rudolph and Glimm, 2011)."""

from assistant.conversation.dialogue import Demo, Dialogue, Export, InputFile, MenuItem, Option

STRATEGIES = ("auto", "approval", "guaranteed", "decline", "random")

DIALOGUE = Dialogue(
    kind="revise",
    package=__name__,
    summary="review proposed axioms or mappings",
    noun="review",
    verb="Review",
    gerund="Reviewing",
    participle="reviewed",
    menu=(
        MenuItem("Review proposals for it", "Accept or reject axioms from a text miner, a model or a colleague."),
        MenuItem("Review mappings between it and another", "Accept or reject what a matcher proposes.", True),
    ),
    options=(
        Option("exact", ("--exact",), "complete the decision space, however long it takes", default=False),
        Option("one_to_one", ("--one-to-one",), "decline the rivals of each approved exact mapping", default=False),
        Option("strategy", ("--strategy",), "the order of questions (default: auto)", "auto", choices=STRATEGIES),
    ),
    files=(
        InputFile(
            "candidates",
            "axioms, an alignment or SSSOM mappings",
            required=True,
            title="The proposals to review",
            advice="Proposed axioms (an ontology, or one Manchester axiom a line) or mappings (an alignment or SSSOM).",
        ),
        InputFile("unwanted", "axioms that must not follow"),
    ),
    exports=(
        Export("The decisions, for a spreadsheet", "-decisions.csv"),
        Export("The decisions as SSSOM mappings", "-decisions.sssom.tsv"),
    ),
    demo=Demo(
        "Review proposals",
        "sort a text miner's facts about food",
        "Welcome! A text miner has proposed some facts about food, and not all of them are true. "
        "Answer in your own words, and watch how one answer settles several. "
        "Try `what if yes` before an answer and `undo` after one.",
        "kitchen.ofn",
        files={"candidates": "kitchen-proposals.txt"},
    ),
)

"""Completing an ontology or a table by attribute exploration (Baader, Ganter, Sertkaya and Sattler, 2007)."""

from assistant.conversation.dialogue import Demo, Dialogue, Export, MenuItem, Option

ATTRIBUTES = Option(
    "attributes",
    ("-a", "--attribute"),
    "a class name, label, CURIE, <IRI> or Manchester expression; give it once for each",
    default=(),
    metavar="ATTRIBUTE",
    stored=False,
)

EXAMPLES = Option(
    "examples",
    ("--examples",),
    "whether the classes below the attributes are examples too (default: auto, unless individuals outnumber them)",
    default="auto",
    choices=("auto", "classes", "individuals"),
    formerly="individuals",
)

DIALOGUE = Dialogue(
    kind="explore",
    package=__name__,
    summary="complete an ontology or a table",
    noun="exploration",
    verb="Complete",
    gerund="Completing",
    participle="completed",
    menu=(MenuItem("Complete it", "Find the rules and examples that it lacks, for classes that you choose."),),
    options=(
        ATTRIBUTES,
        Option("all_classes", ("--all-classes",), "make every named class an attribute", default=False, stored=False),
        Option(
            "within",
            ("--within",),
            "the class that the questions stay within (default: the attributes' nearest common parent)",
            metavar="CLASS",
        ),
        EXAMPLES,
    ),
    exports=(Export("The cross table, for a spreadsheet", "-table.csv"),),
    demo=Demo(
        "Complete an ontology",
        "teach it about animals",
        "Welcome! This demo knows a few animals, and will learn the rest from you in about ten questions. "
        "Answer in your own words, such as `no, penguins can't fly`, and ask when you are unsure: `what is a bat?` "
        "Or get the first one wrong on purpose with `yes`. However much later, `actually penguins can't fly` "
        "corrects that answer and keeps the others.",
        "animals.ofn",
        choices={"attributes": ("Bird", "Mammal", "Fish", "can fly", "lays eggs")},
    ),
)

"""Choosing attributes from a searchable class tree."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial
from typing import ClassVar

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import HorizontalGroup, Vertical
from textual.widgets import Static, Tree
from textual.widgets.tree import TreeNode

from assistant.conversation.attributes import COMFORTABLE_ATTRIBUTES, of_class, readable
from assistant.conversation.quoting import quote
from assistant.owl import english
from assistant.owl import model as m
from assistant.session.session import Session
from tui.screen import keys
from tui.screen.controls import Chip, Dialog, Field, chip_row
from tui.screen.debounce import Debounced
from tui.screen.prose import QUIET, literal, one_line

MOST_FOUND = 100
OPEN_LINES = 40
"""The tree starts with as many levels open as fit in so many lines."""


class ClassTree(Tree[m.Class]):
    BINDINGS: ClassVar[list[BindingType]] = [*keys.CLASS_TREE]

    def action_open(self, wanted: bool) -> None:
        node = self.cursor_node
        if node and wanted:
            node.expand()
        elif node and node.is_expanded and node.children:
            node.collapse()
        elif node and node.parent is not self.root:
            self.action_cursor_parent()

    def action_cursor_up(self) -> None:
        if self.cursor_line > 0:
            super().action_cursor_up()
        else:
            self.screen.focus_previous()


class ClassPicker(Dialog[str]):
    AUTO_FOCUS = "Field"
    BINDINGS: ClassVar[list[BindingType]] = [*keys.CLASS_PICKER]

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.health = session.setting.health
        self.names = self.health.names
        self.present = {attribute.expression for attribute in session.position.state.attributes}
        self.chosen: list[m.Class] = []
        self.search = Field(placeholder="part of a name")
        self.classes_tree = ClassTree("")
        self.about = Static(id="about")
        self.summary = Static(id="sign")
        self._drawn: list[TreeNode[m.Class]] = []
        self._found: Debounced[list[m.Class]] = Debounced(self, self._list, lambda _: None)

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog tall") as frame:
            frame.border_title = "Choose the classes to explore"
            yield HorizontalGroup(Static("Search", classes="label"), self.search, classes="lead")
            yield self.classes_tree
            yield self.about
            yield self.summary
            chips = [Chip("Explore these", "^s", id="add"), Chip("Cancel", "esc", id="close")]
            yield chip_row(chips, ("enter", "tick"), ("→←", "open"), ("^k", "tick its kinds"))

    def on_mount(self) -> None:
        tree = self.classes_tree
        tree.show_root, tree.auto_expand, tree.guide_depth = False, False, 3
        self._summarise()
        self.on_input_changed()

    def on_input_changed(self) -> None:
        self._found.request(partial(self._find, self.search.value.strip()))

    def on_input_submitted(self) -> None:
        self.classes_tree.action_select_cursor()
        self.search.select_all()

    def _find(self, text: str) -> list[m.Class]:
        if not text:
            return list(self.names.children(m.THING) or self.health.ontology.classes)
        found = (
            cls
            for label in self.names.complete(text, m.Class, MOST_FOUND)
            for cls in self.names.matches(label, m.Class)
        )
        return [cls for cls in found if isinstance(cls, m.Class)]

    def _list(self, classes: list[m.Class]) -> None:
        tree = self.classes_tree
        tree.clear()
        self._drawn = []
        level = self._grow(tree.root, classes)
        while level and not self.search.value:
            if len(self._drawn) + sum(len(self._kinds(node)) for node in level) > OPEN_LINES:
                break
            level = [child for node in level for child in self._grow(node.expand(), self._kinds(node))]
        tree.cursor_line = 0
        self._describe(classes[0] if classes else None)

    def _kinds(self, node: TreeNode[m.Class]) -> tuple[m.Class, ...]:
        return self.names.children(node.data) if node.data else ()

    def _grow(self, parent: TreeNode[m.Class], classes: Iterable[m.Class]) -> list[TreeNode[m.Class]]:
        nodes = [parent.add(self._label(cls), cls, allow_expand=bool(self.names.children(cls))) for cls in classes]
        self._drawn += nodes
        return nodes

    def _label(self, cls: m.Class) -> Text:
        ticked = cls in self.chosen or cls in self.present
        gap = "" if self.names.children(cls) else "  "
        label = f"{gap}[{'x' if ticked else ' '}] {one_line(self.names.label(cls)).plain}"
        return Text.assemble((label, "bold" if ticked else ""), ("  already explored" * (cls in self.present), "dim"))

    def on_tree_node_expanded(self, event: Tree.NodeExpanded[m.Class]) -> None:
        if not event.node.children:
            self._grow(event.node, self._kinds(event.node))

    def on_tree_node_highlighted(self, event: Tree.NodeHighlighted[m.Class]) -> None:
        self._describe(event.node.data)

    def on_tree_node_selected(self, event: Tree.NodeSelected[m.Class]) -> None:
        if event.node.data:
            self._toggle([event.node.data])

    def action_kinds(self) -> None:
        if node := self.classes_tree.cursor_node:
            self._toggle(self._kinds(node.expand()))

    def action_move(self, how: str) -> None:
        self.classes_tree.focus()

    def action_add(self) -> None:
        if self.chosen:
            names = readable((of_class(cls, self.health) for cls in self.chosen), self.names)
            self.finish("add " + ", ".join(map(quote, names)))

    def _toggle(self, classes: Iterable[m.Class]) -> None:
        classes = [cls for cls in classes if cls not in self.present]
        new = [cls for cls in classes if cls not in self.chosen]
        self.chosen = [*self.chosen, *new] if new else [cls for cls in self.chosen if cls not in classes]
        for node in self._drawn:
            if node.data and node.data in classes:
                node.set_label(self._label(node.data))
        self._summarise()

    def _describe(self, cls: m.Class | None) -> None:
        text = "No class has such a name."
        if cls:
            parents = [self.names.label(parent) for parent in self.names.parents(cls) if parent != m.THING]
            text = f"A kind of {english.join(parents)}. " * bool(parents) + self.names.definition(cls)
        self.about.update(one_line(text, QUIET))

    def _summarise(self) -> None:
        text = "Tick five to ten related classes."
        if self.chosen:
            many = " (many classes mean many questions)" * (
                len(self.chosen) + len(self.present) > COMFORTABLE_ATTRIBUTES
            )
            text = f"{len(self.chosen)} ticked{many}: {', '.join(map(self.names.label, self.chosen))}"
        self.summary.update(literal(text))

"""The key bindings. No letter is bound where text is typed, so a key never clashes with a word."""

from textual.binding import Binding

APP = (
    Binding("ctrl+q", "quit", "Quit", priority=True, tooltip="Leave. Every answer is already saved."),
    Binding("ctrl+c", "interrupt", show=False),
)

CHAT = (
    Binding("f1", "help", "Help", tooltip="What you can say, and the keys"),
    Binding("f2,ctrl+r", "history", "History", tooltip="Search your answers, and correct one"),
    Binding("f3,ctrl+t", "formal", "Syntax", tooltip="Switch between English and Manchester syntax"),
    Binding("f4,ctrl+b", "panel", "Panel", tooltip="Show or hide the side panel"),
    # Each of these two is bound twice, so that the footer shows it only where there is room.
    Binding("f5", "if_wide('lattice')", "Lattice"),
    Binding("f6", "if_wide('export')", "Export"),
    Binding("f5,ctrl+l", "say('lattice')", "Lattice", show=False, tooltip="Browse the concept lattice"),
    Binding("f6,ctrl+s", "say('export')", "Export", show=False, tooltip="Write the result or the audit log"),
    Binding("f7,ctrl+g", "sheet", "Sheet", tooltip="In a review, all candidates as a table"),
    Binding("ctrl+z", "say('undo')", "Undo", priority=True, tooltip="Take back the last step"),
    Binding("ctrl+y", "say('redo')", "Redo", priority=True, tooltip="Do again what was undone"),
    Binding("ctrl+o", "unfold", "Unfold", show=False, tooltip="Show the rest of a folded list"),
    Binding("escape", "cancel", "Cancel", show=False, tooltip="Stop long work, or clear the line"),
    Binding("pageup", "page('up')", "Earlier", show=False, priority=True, tooltip="Scroll the conversation up"),
    Binding("pagedown", "page('down')", "Later", show=False, priority=True, tooltip="Scroll the conversation down"),
    Binding("shift+down", "details(3)", "Details", show=False, tooltip="Scroll a long question down"),
    Binding("shift+up", "details(-3)", "Details", show=False, tooltip="Scroll it up"),
    Binding("ctrl+home", "page('home')", "First", show=False, priority=True, tooltip="Go to its beginning"),
    Binding("ctrl+end", "page('end')", "Debounced", show=False, priority=True, tooltip="Go to its end"),
)

LINE = (
    Binding("tab", "complete", "Complete", show=False, tooltip="Complete a word or name, or go to the buttons"),
    Binding("up", "recall(-1)", "Previous line", show=False, tooltip="Recall an earlier line"),
    Binding("down", "recall(1)", "Next line", show=False, tooltip="Recall a later line"),
    Binding("ctrl+d", "delete_or_quit", show=False),
)

CHIP = (
    Binding("space", "press", show=False),
    Binding("left", "app.focus_previous", show=False),
    Binding("right", "app.focus_next", show=False),
)

DIALOG = (
    Binding("escape,ctrl+c", "close", show=False),
    Binding("ctrl+q", "app.quit", show=False),
    Binding("up", "move('cursor_up')", show=False),
    Binding("down", "move('cursor_down')", show=False),
    Binding("pageup", "move('page_up')", show=False),
    Binding("pagedown", "move('page_down')", show=False),
)

ATTRIBUTES = (
    Binding("h,y,plus", "mark('has')", show=False),
    Binding("l,n,minus", "mark('lacks')", show=False),
    Binding("u,question_mark,backspace,delete", "mark('unknown')", show=False),
    Binding("right,space", "cycle(1)", show=False),
    Binding("left", "cycle(-1)", show=False),
)

CLASS_TREE = (
    Binding("space,enter", "select_cursor", show=False),
    Binding("right", "open(True)", show=False),
    Binding("left", "open(False)", show=False),
)

LATTICE = (
    Binding("t", "top", show=False),
    Binding("b", "bottom", show=False),
    Binding("backspace", "back", show=False),
)

SHEET = (
    Binding("space,x", "screen.flip", show=False),
    Binding("enter", "screen.confirm", show=False),
    Binding("right,pagedown", "screen.turn(1)", show=False),
    Binding("left,pageup", "screen.turn(-1)", show=False),
    Binding("slash", "screen.find", show=False),
    Binding("f", "screen.filter", show=False),
    Binding("o", "screen.order", show=False),
    Binding("shift+down", "screen.scroll_details(3)", show=False),
    Binding("shift+up", "screen.scroll_details(-3)", show=False),
    Binding("ctrl+z", "screen.say('undo')", show=False),
    Binding("ctrl+y", "screen.say('redo')", show=False),
)

LOADING = (Binding("escape", "back", "Cancel"),)

CLASS_PICKER = (
    Binding("ctrl+s", "add", show=False),
    Binding("ctrl+k", "kinds", show=False, priority=True),
)

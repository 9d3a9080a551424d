"""A scrolling list of wrapped blocks, of which only those near the window are ever laid out."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable
from itertools import accumulate

from textual.geometry import Size
from textual.scroll_view import ScrollView
from textual.strip import Strip
from textual.visual import Visual

from tui.screen.prose import Row, Rows

GUESSED_HEIGHT = 4
KEPT_BLOCKS = 400


class Feed(ScrollView):
    """A block's height is a guess until it is laid out. The window is tied to a block, so it never jumps."""

    ALLOW_MAXIMIZE = False
    ALLOW_SELECT = False
    rests_on_bottom = False
    """Whether blocks that do not fill the window stand at its foot."""

    def __init__(self, *, id: str | None = None) -> None:
        super().__init__(id=id)
        self._heights: list[int] = []
        self._starts = [0]
        self._strips: dict[int, list[Strip]] = {}
        self._place = (0, 0)
        """The block that should be at the top of the window, and the line within it."""
        self._width = 0
        self._settling = False

    def block(self, index: int, width: int) -> Iterable[Row]:
        raise NotImplementedError

    def set_count(self, count: int) -> None:
        self._heights = (self._heights + [GUESSED_HEIGHT] * count)[:count]

    def redraw(self, indexes: Iterable[int] | None = None) -> None:
        for index in list(self._strips) if indexes is None else indexes:
            self._strips.pop(index, None)
        self._settle()

    def go_to(self, index: int) -> None:
        """Show this block from its first line, or as near to the top as the blocks after it allow."""
        self._place = (index, 0)
        self._settle()

    def page(self, where: str) -> None:
        """Scroll up, down, home or to the end. Pages overlap, so that the eye keeps its place."""
        if where in ("home", "end"):
            self.go_to(0 if where == "home" else len(self._heights))
        else:
            lines = max(1, self.size.height - 2)
            self.scroll_to(y=self.scroll_y + (lines if where == "down" else -lines), animate=False)

    def block_at(self, y: int) -> tuple[int, int]:
        """The block on this line of the window, and the line within it. The block is -1 where there is none."""
        line = y + round(self.scroll_y)
        if self.rests_on_bottom:
            line -= max(0, self.size.height - self._starts[-1])
        if not 0 <= line < self._starts[-1]:
            return -1, 0
        index = bisect_right(self._starts, line) - 1
        return index, line - self._starts[index]

    def render_line(self, y: int) -> Strip:
        index, offset = self.block_at(y)
        strips = self._strips.get(index, ())
        strip = strips[offset] if offset < len(strips) else Strip([])
        return strip.adjust_cell_length(self.size.width, self.visual_style.rich_style)

    def on_mount(self) -> None:
        self.app.theme_changed_signal.subscribe(self, lambda _: self.call_after_refresh(self.redraw))

    def on_resize(self) -> None:
        self._settle()

    def watch_scroll_y(self, old_value: float, new_value: float) -> None:
        super().watch_scroll_y(old_value, new_value)
        # Textual also moves the window when its size changes, which is no reason to let go of the block.
        if not self._settling and self._heights and round(new_value) != self._top():
            self._place = (len(self._heights), 0) if new_value >= self.max_scroll_y > 0 else self.block_at(0)
            self._settle()

    def _top(self) -> int:
        index, offset = self._place
        wanted = self._starts[min(max(0, index), len(self._starts) - 1)] + offset
        return max(0, min(wanted, self._starts[-1] - self.size.height))

    def _settle(self) -> None:
        width, height = self.scrollable_content_region.size
        if width <= 0:
            return
        if width != self._width or len(self._strips) > KEPT_BLOCKS:
            self._width, self._strips = width, {}
        index, offset = self._place
        self._lay_out(range(max(0, index), len(self._heights)), offset + height)
        self._lay_out(reversed(range(min(index, len(self._heights)))), height)
        self._starts = [0, *accumulate(self._heights)]
        self._settling = True
        self.virtual_size = Size(width, self._starts[-1])
        self.scroll_target_y = self.scroll_y = self._top()
        self._settling = False
        self.refresh()

    def _lay_out(self, indexes: Iterable[int], lines: int) -> None:
        for index in indexes:
            if index not in self._strips:
                rows = Rows(self.block(index, self._width))
                self._strips[index] = Visual.to_strips(self, rows, self._width, None, self.visual_style)
                self._heights[index] = len(self._strips[index])
            if (lines := lines - self._heights[index]) <= 0:
                return

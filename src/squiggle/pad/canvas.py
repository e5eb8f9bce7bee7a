"""The widget that takes ink and names it."""

from collections import deque
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial
from typing import Literal

import numpy as np
from PySide6.QtCore import QEvent, QPointF, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QPainter, QPaintEvent, QUndoStack
from PySide6.QtWidgets import QWidget

from .. import (
    Board,
    Explanation,
    Formula,
    Item,
    Match,
    Part,
    Recognizer,
    Shape,
    Spot,
    Template,
    Transcript,
    builtin_templates,
    find_repeats,
)
from .._types import Array, ShapeKind
from . import text_bar
from .diagram import Diagram
from .dragging import Drag
from .ink import Stroke
from .pages import InkChange, Page, page_of
from .pointers import Phase, Pointer, Step, Tool
from .reading import ELASTIC_MODES, FORMULA_HINT, HINTS, LESSON_HINT, UNPAUSED_MODES, Mode, Reading
from .scene import Scene, around
from .stream import LESSON_POINTS, Stream
from .surface import Surface
from .theme import Theme, theme_of
from .writing import Writing

PAUSE_MS = 600  # long enough to cross a t, and short enough to feel prompt
ANSWER_MS = 33  # new ink shows at once, but shadows are large, and 30 times a second looks continuous
USUAL_MIN_SCORE = 0.5


def _check_mode(mode: Mode, recognizer: Recognizer) -> None:
    if mode not in HINTS:
        raise ValueError(f"mode must be one of {', '.join(map(repr, HINTS))}, not {mode!r}")
    if mode in ELASTIC_MODES and recognizer.method != "elastic":
        raise ValueError(f"the mode {mode!r} needs a recognizer with the elastic method")


class InkCanvas(Surface):
    """A Qt widget that recognizes what is drawn on it with a mouse, a stylus or a finger.

    Args:
        recognizer: The recognizer for gestures. The default has the built-in templates.
        parent: The parent widget.
        pause_ms: How long the pen must stay up, in milliseconds, for a glyph to count as finished.
        mode: What to recognize, and so which signal is emitted: "glyph" (`recognized`), "shapes" (`snapped` and
            `tidied`), "spot" (`spotted`), "split" (`parted`) or "text" (`transcribed` or `formula_read`).
    """

    recognized = Signal(object)
    """For "glyph": after a pause, the `Match` or None."""
    snapped = Signal(object)
    """For "shapes": after a pause, the `Shape` of the new ink by itself, or None."""
    tidied = Signal(object)
    """For "shapes": after a pause, or any other edit of the board, the list of `Item` for all of `page`."""
    spotted = Signal(object)
    """For "spot", which needs no button: each `Spot`."""
    parted = Signal(object)
    """For "split": after each stroke, the list of `Part` for all the ink."""
    transcribed = Signal(object)
    """For "text": after each stroke and each correction, the `Transcript` of all the ink."""
    formula_read = Signal(object)
    """In place of `transcribed` while `reads_formula` is on: the `Formula`. Either gives None for ink past a limit."""
    corrected = Signal(object)
    """For "text": the `Template` that a correction taught."""
    mode_changed = Signal(str)
    """The new mode. Undoing a change of the ink goes to the mode in which it was made."""
    began = Signal()
    """A stroke or a click in the text's bar is about to begin, or a gesture was spotted."""
    changed = Signal()
    """The ink, `matches` or `explanation` changed."""
    answer_shown = Signal()
    """The shadows caught up with the ink. Slow work belongs here, as `changed` comes with every point."""

    def __init__(
        self,
        recognizer: Recognizer | None = None,
        parent: QWidget | None = None,
        *,
        pause_ms: int = PAUSE_MS,
        mode: Mode = "glyph",
    ) -> None:
        recognizer = Recognizer(builtin_templates()) if recognizer is None else recognizer
        _check_mode(mode, recognizer)
        super().__init__(parent)
        self.theme: Theme | None = None
        """None follows the palette."""
        self.teach: Callable[[Template | None, Template], None] | None = None
        """It puts a correction's template in the place of an earlier one. None does that in the recognizer."""
        self.history: QUndoStack | None = None
        """Each change of the ink or the board, such as a stroke, a drag or `clear`, is pushed on it as one step."""
        self._mode, self._scene, self._writing = mode, Scene(), Writing()
        self._clicking: tuple[Pointer, text_bar.Target | None] | None = None  # a press in the text mode's bar
        self._min_score: float | None = None
        self._page = self._before_stroke = Page()
        self._other_pages: dict[Mode, Page] = {}
        self._pointer: Pointer | None = None  # the one that is drawing
        self._stream: Stream | None = None
        self._drags = False
        self._drag: Drag | None = None
        self._paper_view = False
        self._pause = QTimer(self, singleShot=True, interval=pause_ms)
        self._pause.timeout.connect(self.finish)
        self._answer_due = QTimer(self, singleShot=True, interval=ANSWER_MS)
        self._answer_due.timeout.connect(self._show_answer)
        self.set_recognizer(recognizer)
        self._show_cursor()
        self.setAccessibleName("Drawing area")

    @property
    def mode(self) -> Mode:
        """The current mode: "glyph", "shapes", "spot", "split" or "text"."""
        return self._mode

    @property
    def min_score(self) -> float:
        """The score below which a match is shown as rejected. By default it is the recognizer's, or else 0.5."""
        return self.recognizer.min_score or USUAL_MIN_SCORE if self._min_score is None else self._min_score

    @property
    def glyph(self) -> list[Array]:
        """The ink, in the recognizer's units."""
        return [stroke.points() * self.recognizer.pixel for stroke in self._page.strokes]

    @property
    def last_glyph(self) -> list[Array]:
        """The ink that `matches` refers to: the last glyph of a row, or the selected character or word of a text."""
        return self._reading.last_glyph

    @property
    def has_ink(self) -> bool:
        """Whether anything is drawn on this mode's page."""
        return bool(self._page.strokes)

    @property
    def explanation(self) -> Explanation | None:
        """The triangle method's steps, while the paper's view is on."""
        return self._reading.explanation

    @property
    def matches(self) -> list[Match]:
        """The best three matches for `last_glyph`, best first."""
        return self._reading.matches

    @property
    def shape(self) -> Shape | None:
        """In the shapes mode, the `Shape` of the newest ink, or None."""
        return self._reading.shape

    @property
    def page(self) -> list[Array]:
        """The strokes that the shapes mode has kept, in the recognizer's units."""
        return [stroke.copy() for stroke in self._page.board.strokes]

    @property
    def items(self) -> list[Item]:
        """In the shapes mode, the `Item`s of `page`."""
        return list(self._page.board.items)

    @property
    def board(self) -> Board:
        """The shapes mode's `Board`, with everything drawn on it so far. It is available in every mode."""
        return (self._page if self._mode == "shapes" else self._other_pages.get("shapes", Page())).next_board

    def notes(self) -> Board:
        """Return a `Board` to export: the corrected page in the text mode, and `board` in any other mode."""
        return self._writing.as_board(self.recognizer) if self._mode == "text" else self.board

    @property
    def chosen_item(self) -> int | None:
        """The index in `items` of the selected item, or else of the item that was drawn last."""
        return self._reading.diagram.current

    @property
    def is_recording(self) -> bool:
        """Whether `record` is keeping the pointer's track."""
        return self._page.lesson is not None

    @property
    def parts(self) -> list[Part]:
        """In the split mode, a `Part` for each glyph."""
        return self._reading.parts

    @property
    def transcript(self) -> Transcript | None:
        """In the text mode, the `Transcript` of the page. It is None while `reads_formula` is on."""
        return None if self.reads_formula else self._reading.page.transcript

    @property
    def reads_formula(self) -> bool:
        """Whether the text mode reads its page as one formula."""
        return self._writing.reads_formula

    @property
    def formula(self) -> Formula | None:
        """The `Formula` of the text mode's page while `reads_formula` is on, or else None."""
        return self._reading.page.formula

    def set_reads_formula(self, on: bool) -> None:
        """While it is on, the text mode reads its page as one formula. The ink stays, and is read again."""
        self._writing.set_reads_formula(on)
        self._refresh()

    def set_vocabulary(
        self, *, alphabet: str | None = None, words: Iterable[str] = (), language: Literal["en"] | None = "en"
    ) -> None:
        """Set the text mode's `alphabet`, `words` and `language`, which are the same as a `Transcriber`'s."""
        self._writing.set_vocabulary(self.recognizer, alphabet=alphabet, words=words, language=language)
        self._refresh()

    def choose_character(self, index: int) -> None:
        """Select the character at this index of the transcript or the formula, for `correct`.

        Drawing a stroke also selects the character that the stroke belongs to.
        """
        self._reading.page.choose(index, whole_word=False)
        self._refresh()

    def choose_word(self, index: int) -> None:
        """Select the word at this index of `transcript.words`, for `correct`."""
        self._reading.page.choose(index, whole_word=True)
        self._refresh()

    def correct(self, text: str) -> None:
        """Teach the ink of the chosen character or word as this text."""
        old, new = self._reading.page.correction(text, self.recognizer.pixel)
        if self.teach:
            self.teach(old, new)
        else:
            self.recognizer.add_template(new)
            if old:
                self.recognizer.remove(old)
        self._refresh()
        self.corrected.emit(new)
        self._emit_writing()

    def _emit_writing(self) -> None:
        if self.reads_formula:
            self.formula_read.emit(self.formula)
        else:
            self.transcribed.emit(self.transcript)

    def set_board(self, board: Board) -> None:
        """Go to the shapes mode, and show this board, as a step that can be undone."""
        if not isinstance(board, Board):
            raise TypeError(f"board must be a Board, not {type(board).__name__}")
        self.set_mode("shapes")
        self._restart(page_of(board))
        self.tidied.emit(self.items)

    def set_dragging(self, on: bool) -> None:
        """While it is on, the pointer picks and drags the shapes mode's items, and does not draw there."""
        if self._mode == "shapes":
            self.end_stroke()
            self.finish()
            self._set_page(self._page._replace(chosen=None))
        self._drags = on
        self._show_cursor()

    def correct_kind(self, kind: ShapeKind | None) -> None:
        """Make the chosen item a shape of this kind, or ink for None."""
        if self._mode == "shapes":
            self.finish()
        if (index := self.chosen_item) is None:
            raise ValueError("there is no item to correct")
        self._restart(page_of(self.board.with_kind(index, kind), index))
        self.tidied.emit(self.items)

    def record(self) -> None:
        """In the spot mode, stop spotting and keep the pointer's track for `takes`, until `clear`."""
        if self._mode != "spot":
            raise ValueError(f"only the mode 'spot' records, and this is {self._mode!r}")
        self._restart(Page(lesson=deque(maxlen=LESSON_POINTS)))

    def takes(self, times: int = 3) -> list[Array]:
        """Return each repetition of a gesture that was made `times` times since `record`, or an empty list.

        Each is an (n, 2) array in the recognizer's units.
        """
        track = np.array(self._page.lesson or [(0, 0)])
        return [track[start:end] * self.recognizer.pixel for start, end in find_repeats(track, times)]

    def set_recognizer(self, recognizer: Recognizer) -> None:
        """Use another recognizer. The ink stays, and is recognized again."""
        _check_mode(self._mode, recognizer)
        if self._mode == "text":
            self._writing.catch_up(recognizer)  # first, so that one which it refuses changes nothing
        self.recognizer, self._pen = recognizer, recognizer.pen()
        self._start_stream()
        self._set_page(self._page)

    def set_mode(self, mode: Mode) -> None:
        """Switch to another mode. Each mode keeps its own page."""
        _check_mode(mode, self.recognizer)
        if mode == "text":
            self._writing.catch_up(self.recognizer)
        if mode != self._mode:
            self.end_stroke()
            self._other_pages[self._mode], self._mode = self._page, mode
            self._turn_to(self._other_pages.pop(mode, Page()))
            self._await_more()
            self._show_cursor()
            self.mode_changed.emit(mode)

    def set_min_score(self, min_score: float) -> None:
        """Set the score, from 0 to 1, below which a match is shown as rejected."""
        self._min_score = Recognizer(min_score=min_score).min_score  # with the same errors
        self._start_stream()
        self._refresh()

    def set_paper_view(self, on: bool) -> None:
        """Show or hide the triangle method's milestones and triangles."""
        self._paper_view = on
        self._refresh()

    def clear(self) -> None:
        """Empty this mode's page."""
        self._restart(Page())

    def end_stroke(self) -> None:
        """End any stroke under way, as if the pointer had lifted. Call it before undoing or redoing in `history`."""
        self._drop()
        if self._pointer and not self._stream:
            self._pointer = None
            if self._mode == "shapes":
                self._page = self._page.with_stroke_on_board(self._page.strokes[-1].points())
            self._remember(self._before_stroke)

    def finish(self) -> None:
        """End the glyph without waiting for the pause. After a row of glyphs, the next stroke begins a new one."""
        self._pause.stop()
        if self._stream:
            self._stream.lift()
        elif self._page.strokes and not self._page.finished:
            self.end_stroke()
            self._page = self._page._replace(finished=True, board=self._page.next_board)
            match = self._pen.finish() if self._mode == "glyph" else None
            self._refresh()
            if self._mode == "glyph":
                self.recognized.emit(match)
            elif self._mode == "shapes":
                self.snapped.emit(self.shape)
                self.tidied.emit(self.items)

    def _show_cursor(self) -> None:
        drags = self._drags and self._mode == "shapes"
        self.setCursor(Qt.CursorShape.OpenHandCursor if drags else Qt.CursorShape.CrossCursor)

    def _drag_step(self, step: Step) -> None:
        drag = self._drag
        if step.phase == Phase.PRESS and (not drag or drag.pointer.tool < step.pointer.tool):
            self.finish()  # so that ink which no pause has followed is on the board
            self.began.emit()
            drag = self._drag = Drag(step, drag.before if drag else self._page)  # the other pointer was the palm
        if drag and step.pointer == drag.pointer:
            self._set_page(drag.page_at(step.position))
            if step.phase == Phase.RELEASE:
                self._drop()

    def _drop(self) -> None:
        drag, self._drag = self._drag, None
        if drag and self._page.board is not drag.before.board:
            self._remember(drag.before)
            self.tidied.emit(self.items)

    def _remember(self, before: Page) -> None:
        if self.history is not None:
            self.history.push(InkChange(before, partial(self._exchange, self._mode)))

    def _exchange(self, mode: Mode, page: Page) -> Page:
        """Undo or redo. A glyph stays open, so that its undone stroke can be drawn again without hurry."""
        with suppress(ValueError):  # the recognizer no longer suits that mode, whose page then changes unseen
            self.set_mode(mode)
        if mode != self._mode:
            replaced, self._other_pages[mode] = self._other_pages[mode], page
            return replaced
        replaced = self._page
        self._turn_to(page._replace(finished=True, board=page.next_board) if mode == "shapes" else page)
        return replaced

    def _restart(self, page: Page) -> None:
        self.end_stroke()
        if not (self._page.is_blank and page.is_blank):
            self._remember(self._page)
        self._turn_to(page)

    def _turn_to(self, page: Page) -> None:
        self._pause.stop()
        self._page, self._pointer, self._clicking, self._drag = page, None, None, None
        self._start_stream()
        self._set_page(page)

    def _start_stream(self) -> None:
        if self._stream:
            self._stream.close()
        elif self._mode != "spot":
            return  # so that an app's own tracking stays as it set it
        self._stream = Stream(self.recognizer, self.min_score, self) if self._mode == "spot" else None
        if self._stream:
            self._stream.lesson = self._page.lesson
            self._stream.found.connect(self._show_spot)
            self._stream.moved.connect(self._show_trail)
        self.setMouseTracking(bool(self._stream))
        self.setTabletTracking(bool(self._stream))
        self._show_trail()

    def _show_spot(self, spot: Spot, points: Array) -> None:
        self.began.emit()
        self._remember(self._page)
        self._set_page(Page((Stroke(Tool.MOUSE, points),), finished=True, spotted=spot.match))
        self.spotted.emit(spot)

    def _show_trail(self) -> None:
        self.update(self._scene.set_trail(self._stream.trail if self._stream else []))

    def _set_page(self, page: Page) -> None:
        self._page = page.in_units(self.recognizer.pixel)
        self._pen.clear()
        for stroke in [] if page.finished else self.glyph:
            self._pen.lift()
            for x, y in stroke.tolist():
                self._pen.move(x, y)
        self._refresh()

    def _take(self, step: Step) -> None:
        if self._stream:
            self._follow(step, self._stream)
        elif self._drags and self._mode == "shapes":
            self._drag_step(step)
        elif step.phase == Phase.PRESS:
            self._press(step.pointer, step.position)
        elif self._clicking and (step.pointer, step.phase) == (self._clicking[0], Phase.RELEASE):
            self._click(self._clicking[1], step.position)
        elif step.pointer == self._pointer:
            self._move(step.position)
            if step.phase == Phase.RELEASE:
                self._release()

    def _target_at(self, position: QPointF) -> text_bar.Target | None:
        bar = self._scene.bar(self.font(), self.rect())
        return bar.target_at(position) if bar else None

    def _click(self, pressed: text_bar.Target | None, position: QPointF) -> None:
        """As with a button, sliding off it before the release takes the click back."""
        self._clicking = None
        if not pressed or pressed != self._target_at(position):
            return
        if pressed.place is not None:
            self.choose_character(pressed.place)
        elif pressed.widens:
            self._reading.page.widen()
            self._refresh()
        elif pressed.text != self._reading.page.chosen_text:
            self.correct(pressed.text)

    def _follow(self, step: Step, stream: Stream) -> None:
        """Buttons mean nothing here, but a finger cannot hover."""
        if step.pointer != self._pointer:
            if self._pointer and step.pointer.tool == Tool.FINGER:
                return
            stream.lift()
            self._pointer = step.pointer
        stream.move(step.position.x(), step.position.y())
        if step.phase == Phase.RELEASE and step.pointer.tool == Tool.FINGER:
            self._lose_pointer()

    def _gives_way(self, pointer: Pointer) -> bool:
        if self._pointer not in (None, pointer) and self._page.strokes[-1].tool >= pointer.tool:
            return True
        under_way = (
            self._page.strokes and not self._page.finished and (self._mode not in UNPAUSED_MODES or self._pointer)
        )
        return bool(pointer.tool == Tool.FINGER and under_way and self._page.strokes[-1].tool != Tool.FINGER)

    def _press(self, pointer: Pointer, position: QPointF) -> None:
        if self._gives_way(pointer):
            return
        self._clicking = None  # a touch in the bar was the palm
        self.began.emit()
        if self._mode == "text" and position.y() < text_bar.HEIGHT:
            self._clicking = None if self._pointer else (pointer, self._target_at(position))
            return
        self._pause.stop()
        page = self._page
        if not self._pointer:
            self._before_stroke = page
        if page.finished:
            self._set_page(Page(board=page.board, next_board=page.board))
        elif page.strokes and page.strokes[-1].tool == Tool.FINGER != pointer.tool:  # that was the palm
            earlier = page.strokes[: -1 if self._pointer else None]
            self._set_page(
                Page(earlier if self._mode in UNPAUSED_MODES else (), board=page.board, next_board=page.board)
            )
        self._pen.lift()
        self._page = self._page._replace(strokes=(*self._page.strokes, Stroke(pointer.tool)))
        self._pointer = pointer
        self.update()
        self._move(position)

    def _move(self, position: QPointF) -> None:
        x, y, stroke = position.x(), position.y(), self._page.strokes[-1]
        if not stroke.ends_at(x, y):
            self._pen.move(x * self.recognizer.pixel, y * self.recognizer.pixel)
            stroke.append(x, y)
            self._forget_answer()
            self.update(around([stroke.points(max(0, len(stroke) - 2))]))
            if not self._answer_due.isActive() and self._mode not in UNPAUSED_MODES:
                self._answer_due.start()
            self.changed.emit()

    def _release(self) -> None:
        if self._pointer:
            self.end_stroke()
            self._await_more()
            self._show_answer()
            self.update()  # the shadows were drafts
            if self._mode == "split":
                self.parted.emit(self.parts)
            elif self._mode == "text":
                self._emit_writing()
            elif self._page.was_scratched:
                self.finish()

    def _await_more(self) -> None:
        if self._mode not in UNPAUSED_MODES and self._page.strokes and not self._page.finished:
            self._pause.start()

    def _lose_pointer(self) -> None:
        if self._stream:
            self._pointer = None
            self._stream.lift()
        else:
            self._drop()
            self._release()

    def _lose_touch(self, cancelled: bool) -> None:
        """If the system took it for a palm or a gesture of its own, only the stroke that it was drawing goes."""
        if self._drag and self._drag.pointer.tool == Tool.FINGER:
            self._turn_to(self._drag.before) if cancelled else self._drop()
        if not self._pointer or self._pointer.tool != Tool.FINGER:
            return
        if self._stream or not cancelled:
            self._lose_pointer()
            return
        self._pointer = None
        self._set_page(self._before_stroke)
        self._await_more()

    def _forget_answer(self) -> None:
        guess = None if self._page.finished else self._pen.guess
        self._reading = Reading(
            self._mode,
            self.recognizer,
            self.min_score,
            self._paper_view,
            lambda: self.glyph,
            guess,
            self._page.spotted,
            self._writing,
            Diagram(self._page.board, self.min_score, self._page.chosen),
            self._page.was_scratched,
        )

    def _catch_up(self) -> None:
        self._scene.set_answer(self._reading.answer(), self.explanation, self.recognizer.pixel, self.rect())
        self.answer_shown.emit()

    def _show_answer(self) -> None:
        self._answer_due.stop()
        self._catch_up()
        self.update(self._scene.take_changes())

    def _refresh(self) -> None:
        self._forget_answer()
        self._show_answer()
        self.update()
        self.changed.emit()

    def leaveEvent(self, _: QEvent) -> None:
        if self._stream:
            self._lose_pointer()

    def sizeHint(self) -> QSize:
        return QSize(640, 480)

    def paintEvent(self, event: QPaintEvent) -> None:
        if self._answer_due.isActive() and event.rect() == self.rect():  # as for a screenshot
            self._catch_up()
        theme, hint = self.theme or theme_of(self.palette()), LESSON_HINT if self.is_recording else HINTS[self._mode]
        hint = FORMULA_HINT if self._mode == "text" and self.reads_formula else hint
        with QPainter(self) as painter:
            self._scene.paint(
                painter, self.rect(), event.rect(), self._page.strokes, theme, hint, draft=bool(self._pointer)
            )

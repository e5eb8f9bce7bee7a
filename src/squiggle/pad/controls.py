"""The pad's small controls: its fields, its modes, its threshold, and the names that one click teaches."""

import math
from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence, QResizeEvent
from PySide6.QtWidgets import QButtonGroup, QHBoxLayout, QLabel, QLineEdit, QPushButton, QSizePolicy, QSlider, QWidget

from .._printable import printable
from .reading import SHOWN, Mode

MODES: dict[Mode, tuple[str, str]] = {
    "glyph": ("Glyph", "Recognize one glyph at a time: Recognizer.pen"),
    "shapes": ("Shapes", "Keep a page of clean shapes and arrows, and scratch to erase: squiggle.Board"),
    "spot": ("No lift", "Find gestures in a pointer that never lifts: Recognizer.spotter"),
    "split": ("Row", "Read several glyphs with no pause between them: Recognizer.split"),
    "text": ("Text", "Read handwriting, and learn from your corrections: squiggle.Transcriber"),
}
SPACING = 8


def label(text: str, role: str = "") -> QLabel:
    widget = QLabel(text)
    widget.setObjectName(role)
    widget.setTextFormat(Qt.TextFormat.PlainText)
    return widget


def row(*widgets: QWidget, stretch: QWidget) -> QHBoxLayout:
    layout = QHBoxLayout()
    layout.setSpacing(SPACING)
    layout.setContentsMargins(0, 0, 0, 0)
    for widget in widgets:
        layout.addWidget(widget, int(widget is stretch))
    return layout


class Field(QLineEdit):
    """It keeps the focus after a change, so with no typing to undo or redo it leaves those keys to the window."""

    def __init__(self, placeholder: str, accessible_name: str) -> None:
        super().__init__(placeholderText=placeholder)
        self.setAccessibleName(accessible_name)

    def forget_typing(self) -> None:
        """The text stays, but the keys that undo and redo go to the window again."""
        if self.isUndoAvailable() or self.isRedoAvailable():
            self.setText(self.text())

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent):
            keys = QKeySequence.StandardKey
            for key, is_available in ((keys.Undo, self.isUndoAvailable), (keys.Redo, self.isRedoAvailable)):
                if event.matches(key) and not is_available():
                    event.ignore()
                    return False
        return super().event(event)


class ModeButtons(QButtonGroup):
    chosen = Signal(str)

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.by_mode = {mode: QPushButton(text) for mode, (text, _) in MODES.items()}
        for mode, button in self.by_mode.items():
            button.setCheckable(True)
            button.setToolTip(MODES[mode][1])
            button.clicked.connect(partial(self._choose, mode))
            self.addButton(button)
        self.by_mode["glyph"].setChecked(True)

    def _choose(self, mode: Mode, _: bool = False) -> None:
        self.chosen.emit(mode)


class Threshold(QWidget):
    moved = Signal(float)
    settled = Signal(float)
    """The user has moved it, and let go."""

    def __init__(self, min_score: float) -> None:
        super().__init__()
        self.slider, self._figure = QSlider(Qt.Orientation.Horizontal), label("", "muted")
        self.slider.setMaximum(100)
        self.slider.setAccessibleName("Threshold")
        self.setToolTip("A match that scores less is rejected. In an app, this is min_score.")
        self.setLayout(row(label("Threshold"), self.slider, self._figure, stretch=self.slider))
        self.slider.setValue(round(100 * min_score))
        self.slider.valueChanged.connect(self._report)
        self.slider.actionTriggered.connect(self._settle)
        self.slider.sliderReleased.connect(self._settle)
        self._report(self.slider.value())

    def set_floor(self, min_score: float) -> None:
        """A library gives no match under its own."""
        self.slider.setMinimum(math.floor(100 * min_score))

    def _settle(self) -> None:
        if not self.slider.isSliderDown():
            self.settled.emit(self.slider.sliderPosition() / 100)

    def _report(self, per_cent: int) -> None:
        self._figure.setText(f"{per_cent / 100:.2f}")
        self.moved.emit(per_cent / 100)


class Candidates(QWidget):
    """A button for each of the likeliest names that fits. Its size never follows theirs, or the canvas would jump."""

    taught = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.buttons, self._names = [QPushButton(self) for _ in range(SHOWN)], list[str]()
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setFixedHeight(28)
        for number, button in enumerate(self.buttons):
            button.setObjectName("chip")
            button.setToolTip("Teach the ink under this name")
            button.clicked.connect(lambda _=False, number=number: self.taught.emit(self._names[number]))
        self._place()

    def show_names(self, names: Sequence[str]) -> None:
        if list(names) != self._names:
            self._names = list(names)
            for button, name in zip(self.buttons, names, strict=False):
                button.setText("+ " + printable(name).replace("&", "&&"))
            self._place()

    def _place(self) -> None:
        left = 0
        for number, button in enumerate(self.buttons):
            button.setGeometry(left, 0, min(button.sizeHint().width(), self.width()), self.height())
            button.setVisible(number < len(self._names) and button.geometry().right() < self.width())
            left += button.width() + SPACING

    def resizeEvent(self, _: QResizeEvent) -> None:
        self._place()

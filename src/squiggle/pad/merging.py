"""Qt merges a pointer's moves while the application is busy. A canvas needs each of them.

The switch is the whole application's, so it is off only while a canvas is shown. Waiting for a press would be too
late: the moves that are queued behind it have been merged by the time that it arrives.
"""

from functools import partial

from PySide6.QtCore import QCoreApplication, Qt
from PySide6.QtWidgets import QWidget

MERGING = Qt.ApplicationAttribute.AA_CompressHighFrequencyEvents  # tablets' events are merged only if it is on too


class _Demand:
    def __init__(self) -> None:
        self.widgets: set[int] = set()
        self.was_merging = False

    def begin(self, widget: int) -> None:
        if not self.widgets:
            self.was_merging = QCoreApplication.testAttribute(MERGING)
        self.widgets.add(widget)
        QCoreApplication.setAttribute(MERGING, False)

    def end(self, widget: int, *_: object) -> None:
        if self.widgets == {widget}:
            QCoreApplication.setAttribute(MERGING, self.was_merging)
        self.widgets.discard(widget)


_demand = _Demand()


class EveryMove:
    """One widget's need for every move. It ends with the widget, which gets no hide event then."""

    def __init__(self, widget: QWidget) -> None:
        self.begin, self.end = partial(_demand.begin, id(widget)), partial(_demand.end, id(widget))
        widget.destroyed.connect(self.end)

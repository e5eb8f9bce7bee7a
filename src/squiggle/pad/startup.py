"""Starting Qt, which aborts the process where it cannot open a screen."""

import os
import sys

from PySide6.QtCore import QCoreApplication, QMessageLogContext, QtMsgType, qInstallMessageHandler
from PySide6.QtWidgets import QApplication

from .._printable import printable
from .system import X11_LIBRARIES, what_to_install


def _reason(messages: list[str]) -> str:
    wants_x11 = os.environ.get("DISPLAY") and "xcb" in (os.environ.get("QT_QPA_PLATFORM") or "xcb")
    advice = what_to_install(X11_LIBRARIES) if wants_x11 else None
    return advice or f"the pad cannot open a window: {' '.join(messages[0].split())}"


def start_qt() -> QCoreApplication:
    """The application. If Qt cannot start, the process ends with one line and status 1."""
    if running := QApplication.instance():
        return running
    if sys.platform == "linux" and not any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))):
        raise OSError("the pad needs a screen, and DISPLAY is not set")
    messages: list[str] = []

    def hear(kind: QtMsgType, _: QMessageLogContext, message: str) -> None:
        messages.append(message)
        if kind == QtMsgType.QtFatalMsg:
            try:
                print(f"squiggle: {printable(_reason(messages))}", file=sys.stderr, flush=True)
            finally:
                os._exit(1)  # no exception can pass through Qt, and it aborts as soon as this returns

    previous = qInstallMessageHandler(hear)
    try:
        application = QApplication(["squiggle"])
    finally:
        qInstallMessageHandler(previous)
    for message in messages:
        print(printable(message), file=sys.stderr)
    return application

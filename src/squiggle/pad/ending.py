"""Ending the pad on a signal, once its changes are saved."""

import signal
import socket
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from PySide6.QtCore import QSocketNotifier

ENDING_SIGNALS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP", "SIGINT") if hasattr(signal, name)]


@contextmanager
def finishing_on_signals(finish: Callable[[], None]) -> Iterator[None]:
    """A signal that would end the process calls `finish` first. A second one ends it at once.

    Python hears no signal while Qt's loop waits, so the signal's number is passed to the loop through a socket.
    """
    fatal = (signal.SIG_DFL, signal.default_int_handler)
    handlers = {number: handler for number in ENDING_SIGNALS if (handler := signal.getsignal(number)) in fatal}
    reader, writer = socket.socketpair()
    writer.setblocking(False)

    def end() -> None:
        if (received := reader.recv(1)[0]) in handlers:
            for number in handlers:
                signal.signal(number, signal.SIG_DFL)
            try:
                finish()
            finally:
                signal.raise_signal(received)

    notifier = QSocketNotifier(reader.fileno(), QSocketNotifier.Type.Read)
    notifier.activated.connect(end)
    with reader, writer:
        earlier = signal.set_wakeup_fd(writer.fileno())
        try:
            for number in handlers:
                signal.signal(number, lambda *_: None)
            yield
        finally:
            for number, handler in handlers.items():
                signal.signal(number, handler)
            signal.set_wakeup_fd(earlier)
            notifier.setEnabled(False)

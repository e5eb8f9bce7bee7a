"""Ctrl-C while the command is importing."""

import os
import signal
from collections.abc import Iterator
from contextlib import contextmanager, suppress

INTERRUPTED = 130  # what a shell reports for that signal


@contextmanager
def exiting_on_ctrl_c() -> Iterator[None]:
    """Exit at once on Ctrl-C. In a compiled module's import, KeyboardInterrupt would print a traceback."""
    replaced = False
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        with suppress(ValueError):  # only the main thread may set a handler, and only it is interrupted
            signal.signal(signal.SIGINT, lambda *_: os._exit(INTERRUPTED))
            replaced = True
    try:
        yield
    finally:
        if replaced:
            signal.signal(signal.SIGINT, signal.default_int_handler)

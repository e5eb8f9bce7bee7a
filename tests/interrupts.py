"""Ctrl-C in the middle of a long call."""

import gc
import signal
from contextlib import contextmanager

import pytest

from .conftest import EMBEDDED

needs_timer = pytest.mark.skipif(EMBEDDED or not hasattr(signal, "setitimer"), reason="needs setitimer")


@contextmanager
def ctrl_c_soon():
    gc.disable()  # Hypothesis has a callback for collections, and Python drops an interrupt that lands in one
    before = signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    signal.setitimer(signal.ITIMER_VIRTUAL, 0.2)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, before)
        gc.enable()

"""Running a command. However it ends, it says so in one line at most, and without a traceback."""

import warnings
from collections.abc import Sequence

from . import streams
from .arguments import make_parser
from .terminal import explained, note

BAD_INPUT = 1
PIPE_CLOSED = 141  # what a shell reports for that signal


def _run(argv: Sequence[str] | None) -> int:
    try:
        arguments = make_parser().parse_args(argv)
        with warnings.catch_warnings():
            warnings.simplefilter("default", UserWarning)
            warnings.showwarning = lambda message, *_: note(f"warning: {message}")
            return arguments.run(arguments) or 0
    finally:  # also after help or a usage error, which end by SystemExit
        streams.tell("")
        streams.flush_output()


def run(argv: Sequence[str] | None) -> int:
    streams.prepare()
    try:
        return _run(argv)
    except BrokenPipeError:
        return PIPE_CLOSED
    except MemoryError:
        note("out of memory")
    except (OSError, ValueError, ImportError) as error:
        note(explained(error))
    return BAD_INPUT

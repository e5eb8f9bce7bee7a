"""Running a command. However it ends, it says so in one line at most, and without a traceback."""

import warnings
from collections.abc import Sequence

from . import streams
from .arguments import make_parser
from .terminal import note

BAD_INPUT = 1
PIPE_CLOSED = 141  # what a shell reports for that signal


def _run(argv: Sequence[str] | None) -> None:
    try:
        arguments = make_parser().parse_args(argv)
        with warnings.catch_warnings():
            warnings.simplefilter("default", UserWarning)
            warnings.showwarning = lambda message, *_: note(f"warning: {message}")
            arguments.run(arguments)
    finally:  # also after help or a usage error, which end by SystemExit
        streams.tell("")
        streams.flush_output()


def run(argv: Sequence[str] | None) -> int:
    streams.prepare()
    try:
        _run(argv)
    except BrokenPipeError:
        return PIPE_CLOSED
    except OSError as error:
        note(f"{error.filename}: {error.strerror}" if error.filename else str(error))
    except MemoryError:
        note("out of memory")
    except (ValueError, ImportError) as error:
        note(str(error))
    else:
        return 0
    return BAD_INPUT

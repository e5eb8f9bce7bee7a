"""The `squiggle` command. However it ends, it says so in one line at most, and without a traceback."""

import warnings
from collections.abc import Sequence

from . import streams
from .arguments import make_parser
from .terminal import note

BAD_INPUT, INTERRUPTED, PIPE_CLOSED = 1, 130, 141  # the last two are what a shell reports for those signals


def _run(argv: Sequence[str] | None) -> None:
    try:
        arguments = make_parser().parse_args(argv)
        with warnings.catch_warnings():
            for category in (UserWarning, UnicodeWarning):
                warnings.simplefilter("default", category)
            warnings.showwarning = lambda message, *_: note(f"warning: {message}")
            arguments.run(arguments)
    finally:  # also after help or a usage error, which end by SystemExit
        streams.tell("")
        streams.flush_output()


def main(argv: Sequence[str] | None = None) -> int:
    streams.prepare()
    try:
        _run(argv)
    except BrokenPipeError:
        return PIPE_CLOSED
    except KeyboardInterrupt:
        return INTERRUPTED
    except OSError as error:
        note(f"{error.filename}: {error.strerror}" if error.filename else str(error))
    except MemoryError:
        note("out of memory")
    except (ValueError, ImportError) as error:
        note(str(error))
    else:
        return 0
    return BAD_INPUT

"""The `squiggle` command. Nothing slow is imported here, where Ctrl-C would still print a traceback."""

from collections.abc import Sequence

from .interrupts import INTERRUPTED, exiting_on_ctrl_c


def main(argv: Sequence[str] | None = None) -> int:
    try:
        with exiting_on_ctrl_c():
            from .running import run
        return run(argv)
    except KeyboardInterrupt:
        return INTERRUPTED

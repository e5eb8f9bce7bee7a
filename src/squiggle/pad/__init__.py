"""A Qt window to draw in and to teach, and the widget at its heart."""

try:
    import PySide6.QtWidgets  # noqa: F401
except ImportError as error:
    raise ImportError(
        f'the pad needs Qt ({error}): in Squiggle\'s folder run pip install ".[pad]", or pip install PySide6-Essentials'
    ) from None

from .canvas import InkCanvas
from .window import PadWindow, run

__all__ = ["InkCanvas", "PadWindow", "run"]

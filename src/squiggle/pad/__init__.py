"""A Qt window to draw in and to teach, and the widget at its heart."""

try:
    import PySide6.QtWidgets  # noqa: F401
except ImportError as error:
    if not isinstance(error, ModuleNotFoundError):
        from .system import QT_LIBRARIES, X11_LIBRARIES, what_to_install  # it needs ctypes, which a Python may lack

        if what_to_install(QT_LIBRARIES):
            raise ImportError(what_to_install(QT_LIBRARIES | X11_LIBRARIES)) from None
    raise ImportError(
        f'the pad needs Qt ({error}): in Squiggle\'s folder run pip install ".[pad]", or pip install PySide6-Essentials'
    ) from None

from .canvas import InkCanvas
from .window import PadWindow, run

__all__ = ["InkCanvas", "PadWindow", "run"]

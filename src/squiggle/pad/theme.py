"""The pad's colours, light and dark, and the style sheet made from them."""

from typing import NamedTuple

from PySide6.QtGui import QColor, QPalette

from ..drawing import style


class Theme(NamedTuple):
    window: str
    paper: str
    line: str
    ink: str
    muted: str
    faint: str
    tint: str
    shadows: tuple[str, str, str]

    @property
    def accent(self) -> str:
        return self.shadows[0]

    def colour_of(self, place: int | None) -> str:
        """None is for an answer that is not good enough."""
        return self.muted if place is None else self.shadows[place]


LIGHT = Theme("#f3f4f7", style.PAPER, style.LINE, style.INK, style.MUTED, "#c9ced9", "#e9effe", style.SHADOWS)
DARK = Theme(
    "#14161c", "#1d2029", "#2e3340", "#eceef4", "#939bb0", "#4a5163", "#26314f", ("#7b9fff", "#f5a05f", "#45c9a8")
)


def theme_of(palette: QPalette) -> Theme:
    return DARK if palette.color(QPalette.ColorRole.Window).lightness() < 128 else LIGHT


def palette_of(theme: Theme) -> QPalette:
    palette = QPalette(QColor(theme.paper), QColor(theme.window))
    role = QPalette.ColorRole
    for part, colour in (
        (role.Base, theme.paper),
        (role.Text, theme.ink),
        (role.WindowText, theme.ink),
        (role.ButtonText, theme.ink),
        (role.PlaceholderText, theme.muted),
        (role.Highlight, theme.accent),
        (role.HighlightedText, theme.paper),
    ):
        palette.setColor(part, QColor(colour))
    return palette


def style_sheet(t: Theme) -> str:
    return f"""
    QMainWindow, QDialog {{ background: {t.window}; }}
    QWidget {{ font-family: Inter, "Segoe UI", "Helvetica Neue", sans-serif; font-size: 13px; color: {t.ink}; }}
    QLabel#title {{ font-size: 19px; font-weight: 600; }}
    QLabel#muted {{ color: {t.muted}; }}
    QLabel#problem {{ color: {t.shadows[1]}; }}
    QFrame#card {{ background: {t.paper}; border: 1px solid {t.line}; border-radius: 14px; }}
    QFrame#panel {{ background: {t.paper}; border: 1px solid {t.faint}; }}
    QListView {{ background: {t.paper}; border: none; outline: none; }}
    QLineEdit, QPushButton {{
        background: {t.paper}; border: 1px solid {t.line}; border-radius: 8px; padding: 7px 12px;
    }}
    QLineEdit:focus, QPushButton:hover, QPushButton:focus {{ border-color: {t.accent}; outline: none; }}
    QLineEdit:disabled, QPushButton:disabled {{ color: {t.muted}; background: transparent; }}
    QPushButton:checked:enabled {{ background: {t.tint}; border-color: {t.tint}; color: {t.accent}; }}
    QPushButton#chip {{ padding: 5px 10px; border-radius: 12px; font-size: 12px; }}
    QPushButton#primary:enabled {{ background: {t.accent}; border-color: {t.accent}; color: {t.paper}; }}
    QSplitter::handle {{ background: transparent; }}
    QSlider::groove {{ background: {t.line}; height: 4px; border-radius: 2px; }}
    QSlider::handle {{ background: {t.accent}; width: 14px; margin: -5px 0; border-radius: 7px; }}
    QScrollBar:vertical {{ background: transparent; width: 6px; }}
    QScrollBar::handle:vertical {{ background: {t.line}; border-radius: 3px; min-height: 36px; }}
    QScrollBar::add-line, QScrollBar::sub-line {{ height: 0; }}
    QScrollBar::add-page, QScrollBar::sub-page {{ background: none; }}
    """

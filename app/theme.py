"""Light and dark."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QGuiApplication, QPalette

ACCENT = "#2563eb"

# The opacity of secondary text. The platforms' placeholder colour is too faint for reading.
MUTED = 0.68

_Role = QPalette.ColorRole

# For each role, its colour in the light and in the dark.
_COLOURS = {
    _Role.Window: ("#f1f2f4", "#26282c"),
    _Role.Base: ("#ffffff", "#1a1b1e"),
    _Role.AlternateBase: ("#f6f7f9", "#222327"),
    _Role.Button: ("#f6f7f8", "#383b41"),
    _Role.WindowText: ("#1b1d21", "#e6e7e9"),
    _Role.Text: ("#1b1d21", "#e6e7e9"),
    _Role.ButtonText: ("#1b1d21", "#e6e7e9"),
    _Role.PlaceholderText: ("#656a73", "#9ba0a8"),
    _Role.Highlight: (ACCENT, "#3b74f0"),
    _Role.HighlightedText: ("#ffffff", "#ffffff"),
}


def is_dark(palette: QPalette) -> bool:
    return palette.window().color().lightness() < 128


def fault_colour(palette: QPalette) -> QColor:
    return QColor("#ff9088" if is_dark(palette) else "#b3261e")


def apply_theme(theme: str) -> None:
    """Ask the platform for the scheme, and where it has none to give, paint it ourselves."""
    schemes = {"light": Qt.ColorScheme.Light, "dark": Qt.ColorScheme.Dark}
    QGuiApplication.setPalette(QPalette())
    QGuiApplication.styleHints().setColorScheme(schemes.get(theme, Qt.ColorScheme.Unknown))
    dark = theme == "dark"
    if theme in schemes and is_dark(QGuiApplication.palette()) != dark:
        palette = QPalette(
            QColor(_COLOURS[_Role.Button][dark]), QColor(_COLOURS[_Role.Window][dark])
        )
        for role, colours in _COLOURS.items():
            palette.setColor(role, QColor(colours[dark]))
        for role in (_Role.WindowText, _Role.Text, _Role.ButtonText):
            palette.setColor(QPalette.ColorGroup.Disabled, role, QColor("#85888f"))
        QGuiApplication.setPalette(palette)

"""What the pad remembers for each library. It is kept out of the library, which an app may ship or only read."""

import os
from pathlib import Path
from urllib.parse import quote

from PySide6.QtCore import QSettings, QStandardPaths


def data_folder() -> Path:
    return Path(QStandardPaths.writableLocation(QStandardPaths.StandardLocation.GenericDataLocation), "squiggle")


def _settings() -> QSettings:
    return QSettings(str(data_folder() / "pad.ini"), QSettings.Format.IniFormat)


def _key(library: Path) -> str:
    return "thresholds/" + quote(os.fsencode(os.path.realpath(library)), safe="")


def remembered_threshold(library: Path) -> float | None:
    try:
        threshold = float(str(_settings().value(_key(library))))
    except ValueError:
        return None
    return threshold if 0 <= threshold <= 1 else None


def remember_threshold(library: Path, threshold: float) -> None:
    """If that cannot be written, it is only forgotten."""
    settings = _settings()
    settings.setValue(_key(library), str(threshold))
    settings.sync()

"""The selected templates' name and symmetries."""

from PySide6.QtWidgets import QFrame, QGridLayout, QHBoxLayout, QLineEdit, QPushButton, QVBoxLayout

from .._types import Template
from ..formats._source import composed
from ..gestures._symmetries import SYMMETRIES, switched
from .document import Document

CHIP_COLUMNS = 3


class Inspector(QFrame):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.setObjectName("card")
        self.document = document
        self.templates: list[Template] = []
        self.name = QLineEdit()
        self.name.setAccessibleName("Template name")
        self.name.editingFinished.connect(self.commit_name)
        self.delete = QPushButton("Delete")
        self.delete.clicked.connect(lambda: self.document.remove_all(self.templates))
        self.switches: dict[str, QPushButton] = {}

        top, chips, layout = QHBoxLayout(), QGridLayout(), QVBoxLayout(self)
        top.addWidget(self.name)
        top.addWidget(self.delete)
        for number, symmetry in enumerate(SYMMETRIES):
            switch = self.switches[symmetry.name] = QPushButton(symmetry.label)
            switch.setObjectName("chip")
            switch.setCheckable(True)
            switch.setToolTip(f"It may be {symmetry.meaning}")
            switch.clicked.connect(lambda on, name=symmetry.name: self._edit(**switched(name, on)))
            chips.addWidget(switch, *divmod(number, CHIP_COLUMNS))
        layout.setContentsMargins(12, 12, 12, 12)
        layout.addLayout(top)
        layout.addLayout(chips)
        self.show_templates([])

    def show_templates(self, templates: list[Template]) -> None:
        """A name that is being typed stays, as another program's changes may come at any time."""
        names = {template.name for template in templates}
        if templates != self.templates or not self.name.isModified():
            self.name.setText(templates[0].name if len(names) == 1 else "")
        self.name.setPlaceholderText(f"Rename all {len(names):,} names" if len(names) > 1 else "Choose a template")
        self.delete.setText(f"Delete ({len(templates):,})" if len(templates) > 1 else "Delete")
        self.templates = templates
        self.setEnabled(bool(templates))
        for symmetry, switch in self.switches.items():
            switch.setChecked(bool(templates) and all(getattr(template, symmetry) for template in templates))

    def commit_name(self) -> None:
        if self.name.isModified():
            self._edit()

    def _edit(self, **symmetries: bool) -> None:
        """A name that is still being typed goes with any other edit."""
        name = self.name.isModified() and composed(self.name.text().strip())
        self.name.setModified(False)
        self.document.change_all((old, old.replace(name=name or old.name, **symmetries)) for old in self.templates)
        self.show_templates(self.templates)

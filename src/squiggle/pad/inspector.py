"""The chosen template's name and symmetries."""

from PySide6.QtWidgets import QFrame, QGridLayout, QHBoxLayout, QLineEdit, QPushButton, QVBoxLayout

from .._symmetries import SYMMETRIES, switched
from .._types import Template
from ..formats._source import composed
from .document import Document

CHIP_COLUMNS = 3


class Inspector(QFrame):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.setObjectName("card")
        self.document = document
        self.template: Template | None = None
        self.name = QLineEdit(placeholderText="Choose a template")
        self.name.setAccessibleName("Template name")
        self.name.editingFinished.connect(self.commit_name)
        self.delete = QPushButton("Delete")
        self.delete.clicked.connect(lambda: self.document.change(self.template, None))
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
        self.show_template(None)

    def show_template(self, template: Template | None) -> None:
        """A name that is being typed stays, as another program's changes may come at any time."""
        if template != self.template or not self.name.isModified():
            self.name.setText(template.name if template else "")
        self.template = template
        self.setEnabled(template is not None)
        for symmetry, switch in self.switches.items():
            switch.setChecked(template is not None and template.symmetries[symmetry])

    def commit_name(self) -> None:
        if self.name.isModified():
            self._edit()

    def _edit(self, **symmetries: bool) -> None:
        """A name that is still being typed goes with any other edit."""
        if self.template:
            name = self.name.isModified() and composed(self.name.text().strip())
            self.name.setModified(False)
            self.document.change(self.template, self.template.replace(name=name or self.template.name, **symmetries))
            self.show_template(self.template)

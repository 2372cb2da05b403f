"""The menu bar, and with it every shortcut."""

from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Signal, Slot
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu, QMenuBar

from app import TITLE
from app.examples import EXAMPLES
from app.language import LANGUAGES, say, tr
from app.services import Services
from app.state.preferences import AUTOMATIC, GROUPINGS
from app.theme import apply_theme
from app.widgets import help_dialogs
from app.widgets.operand_row import OperandRow
from app.widgets.operator_bar import OperatorBar
from app.widgets.result_panel import ResultPanel


def _add(menu: QMenu, text: str, run: Callable[[], object], *keys: str) -> QAction:
    action = menu.addAction(text)
    action.setShortcuts([QKeySequence(key) for key in keys])
    action.triggered.connect(lambda: run())
    return action


class Menus(QObject):
    language_changed = Signal()

    def __init__(
        self,
        bar: QMenuBar,
        services: Services,
        operands: OperandRow,
        operators: OperatorBar,
        results: ResultPanel,
    ) -> None:
        super().__init__(bar)
        self._services, self._preferences = services, services.preferences
        self._operands, self._results = operands, results
        self._need_a_result: list[QAction] = []
        self._ticks: list[tuple[QAction, str, object]] = []
        self._fill_file(bar.addMenu(tr("&File")), bar)
        self._fill_edit(bar.addMenu(tr("&Edit")))
        self._fill_calculate(bar.addMenu(tr("&Calculate")), operators)
        self._fill_view(bar.addMenu(tr("&View")))
        examples = bar.addMenu(tr("E&xamples"))
        for example in EXAMPLES:
            _add(examples, say(example.title), partial(example.run, services.calculator))
        menu = bar.addMenu(tr("&Help"))
        _add(menu, tr("&Guide"), partial(help_dialogs.show_guide, bar), "F1")
        about = _add(menu, tr("&About {title}", title=TITLE), partial(help_dialogs.show_about, bar))
        about.setMenuRole(QAction.MenuRole.AboutRole)
        services.calculator.changed.connect(self._refresh)
        services.preferences.changed.connect(self._refresh)
        services.jobs.changed.connect(self._refresh)
        self._refresh()

    def _add_for_result(
        self, menu: QMenu, text: str, run: Callable[[], object], *keys: str
    ) -> None:
        self._need_a_result.append(_add(menu, text, run, *keys))

    def _fill_file(self, menu: QMenu, bar: QMenuBar) -> None:
        _add(menu, tr("&Load…"), lambda: self._operands.current.browse(), "Ctrl+O")
        self._recent = menu.addMenu(tr("Load &Recent"))
        self._recent.aboutToShow.connect(self._list_recent)
        menu.addSeparator()
        self._add_for_result(menu, tr("&Save Result…"), self._results.save, "Ctrl+S")
        _add(menu, tr("Save &Options…"), self._results.exporter.choose_options)
        menu.addSeparator()
        leave = _add(menu, tr("&Quit"), lambda: bar.window().close(), "Ctrl+Q")
        leave.setMenuRole(QAction.MenuRole.QuitRole)

    @Slot()
    def _list_recent(self) -> None:
        self._recent.clear()
        load = self._operands.current.operand.load_file
        for name in self._preferences.recent_files:
            _add(
                self._recent, name.replace("&", "&&").replace("\t", " "), partial(load, Path(name))
            )
        self._recent.addSeparator()
        _add(self._recent, tr("Clear the List"), lambda: self._set("recent_files", []))

    def _fill_edit(self, menu: QMenu) -> None:
        operands, results = self._operands, self._results
        _add(menu, tr("&Paste as Operand"), lambda: operands.current.paste(), "Ctrl+Shift+V")
        _add(menu, tr("&Random Operand…"), lambda: operands.current.ask_random(), "Ctrl+R")
        _add(menu, tr("C&lear Operand"), lambda: operands.current.operand.clear(), "Ctrl+L")
        _add(menu, tr("Res&tore Previous Operand"), operands.restore, "Ctrl+Alt+Z")
        _add(menu, tr("S&wap A and B"), self._services.calculator.swap, "Ctrl+T")
        menu.addSeparator()
        self._add_for_result(menu, tr("&Copy Result"), results.copy, "Ctrl+Shift+C")
        self._add_for_result(menu, tr("Use Result as &A"), partial(results.use, 0), "Ctrl+Shift+A")
        self._add_for_result(menu, tr("Use Result as &B"), partial(results.use, 1), "Ctrl+Shift+B")
        menu.addSeparator()
        finder = results.finder
        self._add_for_result(menu, tr("&Find…"), finder.ask_digits, "Ctrl+F")
        self._add_for_result(menu, tr("Find &Next"), finder.find_next, "F3")
        self._add_for_result(menu, tr("Find Pre&vious"), finder.find_previous, "Shift+F3")
        self._add_for_result(menu, tr("&Go to Digit…"), finder.ask_position, "Ctrl+G")
        self._add_for_result(menu, tr("&Details…"), results.show_details, "Ctrl+I")

    def _fill_calculate(self, menu: QMenu, operators: OperatorBar) -> None:
        calculator = self._services.calculator
        _add(menu, tr("&Calculate"), calculator.calculate, "Ctrl+Return", "Ctrl+Enter")
        _add(menu, tr("Ca&ncel"), self._escape, "Esc")
        menu.addSeparator()
        menu.addActions(operators.common_actions)
        _add(menu, tr("&More Operations…"), operators.more.showMenu, "Ctrl+7")

    def _escape(self) -> None:
        if self._services.jobs.shown:
            self._services.jobs.cancel_shown()
        else:
            self._operands.dismiss_questions()
            self._results.finder.dismiss()

    def _fill_view(self, menu: QMenu) -> None:
        _add(menu, tr("Zoom &In"), partial(self._preferences.zoom_by, 1), "Ctrl++", "Ctrl+=")
        _add(menu, tr("Zoom &Out"), partial(self._preferences.zoom_by, -1), "Ctrl+-")
        _add(menu, tr("&Normal Size"), partial(self._set, "zoom", 0), "Ctrl+0")
        names = {AUTOMATIC: tr("Automatic"), 0: tr("None")}
        groupings = {size: names.get(size) or tr("In {size}s", size=size) for size in GROUPINGS}
        grouping = menu.addMenu(tr("&Grouping"))
        self._add_choice(grouping, "grouping", groupings)
        self._results.grouping.setMenu(grouping)
        menu.addSeparator()
        self._add_switch(menu, tr("&Keypad"), "show_keypad", "Ctrl+K")
        self._add_switch(menu, tr("Histor&y"), "show_history", "Ctrl+H")
        menu.addSeparator()
        system = {"system": tr("Follow the System")}
        themes = system | {"light": tr("Light"), "dark": tr("Dark")}
        self._add_choice(menu.addMenu(tr("&Appearance")), "theme", themes)
        self._languages = menu.addMenu(tr("&Language"))
        self._add_choice(self._languages, "language", system | LANGUAGES)

    def _add_switch(self, menu: QMenu, text: str, name: str, key: str) -> None:
        action = _add(
            menu, text, lambda: self._set(name, not getattr(self._preferences, name)), key
        )
        action.setCheckable(True)
        self._ticks.append((action, name, True))

    def _add_choice(self, menu: QMenu, name: str, labels: Mapping[Any, str]) -> None:
        group = QActionGroup(menu)
        for value, label in labels.items():
            action = group.addAction(_add(menu, label, partial(self._set, name, value)))
            action.setCheckable(True)
            self._ticks.append((action, name, value))

    def _set(self, name: str, value: object) -> None:
        setattr(self._preferences, name, value)
        if name == "theme":
            apply_theme(self._preferences.theme)
        elif name == "language":
            self.language_changed.emit()

    @Slot()
    def _refresh(self) -> None:
        jobs = self._services.jobs
        for action in self._need_a_result:
            action.setEnabled(self._services.calculator.result is not None or bool(jobs.running))
        # A new language means a new window, and a save must report to the one that began it.
        self._languages.setEnabled(not jobs.saving)
        for action, name, value in self._ticks:
            action.setChecked(getattr(self._preferences, name) == value)
        self._recent.setEnabled(bool(self._preferences.recent_files))

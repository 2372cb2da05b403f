import gc

import pytest
from PySide6.QtCore import QEvent, Qt
from PySide6.QtWidgets import QApplication, QFileDialog, QMenu

from app.language import install_language
from app.services import Services
from app.window import Window
from bigint.operations import OPERATIONS


class User:
    """Works the real widgets of a window."""

    def __init__(self, qtbot, monkeypatch, folder):
        self.qtbot, self._monkeypatch = qtbot, monkeypatch
        self.services = Services(folder / "settings", folder / "data")
        self.window = Window(self.services)
        self.window.show()
        self.window.activateWindow()
        qtbot.waitUntil(self.window.isActiveWindow)
        self.a, self.b, self.c = self.window.operands.fields
        self.results = self.window.results
        self.wait()

    def wait(self):
        self.qtbot.waitUntil(lambda: not self.services.jobs.running, timeout=60_000)

    def click(self, widget, wait=True):
        assert widget.isVisible()
        assert widget.isEnabled()
        self.qtbot.mouseClick(widget, Qt.MouseButton.LeftButton)
        if wait:
            self.wait()

    def click_row(self, view, row):
        centre = view.visualRect(view.model().index(row, 0)).center()
        self.qtbot.mouseClick(view.viewport(), Qt.MouseButton.LeftButton, pos=centre)
        self.wait()

    def press(self, keys, wait=True):
        self.qtbot.keySequence(QApplication.focusWidget(), keys)
        if wait:
            self.wait()

    def menu(self, text):
        menus = self.window.findChildren(QMenu)
        next(a for menu in menus for a in menu.actions() if a.text() == text).trigger()
        self.wait()

    def type(self, field, text):
        field.setFocus()
        field.editor.selectAll()
        self.qtbot.keyClicks(field.editor, text)
        self.wait()

    def paste(self, field, text):
        QApplication.clipboard().setText(text)
        field.setFocus()
        self.press("Ctrl+V")

    def pick_file(self, path):
        for name in ("getOpenFileName", "getSaveFileName"):
            self._monkeypatch.setattr(QFileDialog, name, lambda *_: (str(path), ""))

    def load(self, field, path, wait=True):
        self.pick_file(path)
        self.click(field.load_button, wait)

    def select(self, name):
        bar = self.window.operators
        if name in bar.buttons:
            self.click(bar.buttons[name])
        else:
            next(a for a in bar.more.menu().actions() if a.data() == name).trigger()
        assert self.services.calculator.operation is OPERATIONS[name]

    def calculate(self, name=None, *texts, wait=True):
        if name:
            self.select(name)
        for field, text in zip((self.a, self.b, self.c), texts, strict=False):
            self.type(field, text)
        self.click(self.window.operators.calculate, wait)

    @property
    def shown(self):
        panes = [pane for pane in self.results.panes if pane.isVisible() and pane.view.spelling]
        return [pane.view.spelling.text() for pane in panes]

    def leave(self):
        self.window.close()
        assert self.services.jobs.shut_down()
        self.wait()


@pytest.fixture
def start(qtbot, qapp, monkeypatch, tmp_path):
    """Opens a window. All of one test's windows share their settings and history."""
    users = []

    def start():
        users.append(User(qtbot, monkeypatch, tmp_path))
        return users[-1]

    yield start
    for user in users:
        user.leave()
        user.window.deleteLater()
    install_language(qapp, "en")
    qapp.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    users.clear()
    gc.collect()


@pytest.fixture
def user(start):
    return start()

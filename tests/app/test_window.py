import gzip
import re
from pathlib import Path

import pytest
from gmpy2 import mpz
from PySide6.QtCore import QMimeData, QPoint, QPointF, QSize, Qt, QTimer, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QInputMethodEvent
from PySide6.QtWidgets import (
    QAbstractButton,
    QApplication,
    QDialog,
    QFileDialog,
    QInputDialog,
    QLabel,
    QMessageBox,
    QSpinBox,
)

from app import jobs
from app.examples import EXAMPLES
from app.main import apply_arguments, parse_arguments
from app.state import operand
from app.state.content import EDITOR_LIMIT
from app.widgets import exporter
from bigint import integer
from bigint.expressions.typed import read_typed
from bigint.functions.division import Rounding
from bigint.operations import OPERATIONS
from bigint.reading.choices import Choices
from tests.numbers import digit_text

ENDLESS = "3^200000 - 14"  # Testing it for primality takes many minutes.


def write(path, text):
    path.write_text(text)
    return path


def test_load_multiply_save_and_divide_back(user, rng, tmp_path):
    a, b = digit_text(rng, 420_921), digit_text(rng, 1_000_000)
    wrapped = "\n".join(a[i : i + 100] for i in range(0, len(a), 100))
    user.load(user.a, write(tmp_path / "a.txt", wrapped))
    user.select("mul")
    user.load(user.b, write(tmp_path / "b.txt", b))
    assert user.a.facts.text() == "a.txt  ·  420,921 digits  ·  joined 4,210 lines"
    assert user.b.facts.text() == "b.txt  ·  1,000,000 digits"

    user.calculate("mul")
    assert re.fullmatch(r"a.txt × b.txt  ·  [\d.]+ m?s", user.answer.facts.text())
    assert user.answer.checked.isVisible()
    user.pick_file(tmp_path / "product.txt")
    user.press("Ctrl+S")
    assert (tmp_path / "product.txt").read_text() == (mpz(a) * mpz(b)).digits() + "\n"

    user.click(user.answer.use_button)
    user.calculate("div")
    assert (user.shown, user.answer.remark.text()) == ([a], "remainder 0")
    user.press("Ctrl+Shift+C")
    assert QApplication.clipboard().text() == a


def test_the_remainder_has_its_own_copy_and_save_and_follows_the_rule(user, tmp_path):
    user.calculate("div", "-7", "2")
    assert user.shown == ["-3", "-1"]
    user.menu("Round down")
    assert (user.shown, user.answer.rounding.text()) == (["-4", "1"], "Round down ▾")
    user.answer.tabs.setCurrentIndex(1)
    user.click(user.answer.copy_button)
    user.pick_file(tmp_path / "r.txt")
    user.click(user.answer.save_button)
    assert (QApplication.clipboard().text(), (tmp_path / "r.txt").read_text()) == ("1", "1\n")


def test_every_operation_shows_its_fields_and_a_result(user):
    for name, operation in OPERATIONS.items():
        user.select(name)
        fields = [field for field in (user.a, user.b, user.c) if field.isVisible()]
        assert len(fields) == len(operation.operands)
        texts = ["0.125", "2"] if name == "fraction" else ["17", "5", "3"]
        user.calculate(name, *texts[: len(fields)])
        assert user.services.calculator.result.operation is operation
        assert not user.is_stale
        assert user.answer.checked.isVisible() == bool(operation.check)


def test_swap_and_restore_lose_nothing(user, rng):
    long = digit_text(rng, 20_000)
    user.paste(user.a, long)
    user.select("sub")
    user.keys("7")
    user.click(user.operators.swap)
    user.click(user.b.clear_button)
    assert (user.b.facts.text(), user.b.clear_button.text()) == ("", "Restore")
    user.click(user.b.clear_button)
    user.calculate("sub")
    assert user.shown == [(7 - mpz(long)).digits()]


def test_a_result_is_stale_exactly_while_the_inputs_differ(user):
    user.calculate("add", "2", "3")
    for change, undo in [
        (lambda: user.select("mul"), lambda: user.select("add")),
        (lambda: user.type(user.b, "4"), lambda: user.type(user.b, "3")),
    ]:
        change()
        assert user.is_stale
        assert "  2 + 3  " in user.answer.facts.text()
        undo()
        assert not user.is_stale


def test_a_result_that_arrives_after_an_edit_is_stale(user, gate):
    opened = gate(integer, "multiply")
    user.calculate("mul", "6", "7", wait=False)
    user.click(user.a.editor.viewport(), wait=False)
    user.keys("0", wait=False)
    opened.set()
    user.wait()
    assert (user.shown, "6 × 7" in user.answer.facts.text()) == (["42"], True)
    assert user.is_stale


def test_faults_appear_beside_their_field_and_nothing_is_lost(user, tmp_path):
    user.calculate("add", "12", "0")
    user.calculate("div")
    assert (user.b.remark.text(), user.a.remark.isVisible()) == ("Can't divide by zero.", False)
    user.calculate("add", "1q23456")
    assert "column 2" in user.a.remark.text()
    assert not user.b.remark.isVisible()
    user.load(user.b, tmp_path / "absent.txt")
    assert "no file" in user.b.remark.text()
    assert (user.a.editor.toPlainText(), user.b.editor.toPlainText()) == ("1q23456", "0")
    assert user.shown == ["12"]


def test_an_empty_field_asks_for_a_number(user):
    user.calculate("add", "1")
    assert user.b.remark.text() == "Enter a number here."


@pytest.mark.parametrize(
    ("fault", "words"), [(MemoryError, "ran out of memory"), (KeyError, "fault: KeyError")]
)
def test_the_window_outlives_any_failure_of_a_job(user, monkeypatch, fault, words):
    def fail(*_):
        raise fault

    monkeypatch.setattr(integer, "multiply", fail)
    user.calculate("mul", "6", "7")
    assert words in user.results.fault.text()
    user.calculate("add")
    assert (user.shown, user.results.fault.isVisible()) == (["13"], False)


def test_a_wrong_result_is_never_shown(user, monkeypatch):
    monkeypatch.setattr(integer, "multiply", lambda a, b: a)
    user.calculate("mul", "6", "7")
    assert (user.shown, "failed its check" in user.results.fault.text()) == ([], True)


@pytest.mark.parametrize("route", ["keys", "button", "input method", "drop"])
def test_a_million_digits_arrive_whole_and_never_enter_the_editor(user, rng, route):
    digits = digit_text(rng, 1_000_000)
    QApplication.clipboard().setText(digits)
    if route == "keys":
        user.type(user.a, "-")
        user.press("Ctrl+V")
        digits = "-" + digits
        assert "joined to the text" in user.a.facts.text()
    elif route == "button":
        user.click(user.a.paste_button)
    elif route == "drop":
        drop(user, user.a, QApplication.clipboard().mimeData())
    else:
        event = QInputMethodEvent()
        event.setCommitString(digits)
        QApplication.sendEvent(user.a.editor, event)
    user.wait()
    assert (user.a.editor.toPlainText(), user.a.held.isVisible()) == ("", True)
    user.calculate("show")
    assert user.shown == [digits]


def test_a_long_paste_with_a_fault_leaves_the_field_as_it_was(user):
    user.type(user.a, "5")
    user.paste(user.a, "1" * EDITOR_LIMIT + "q1")
    assert (user.a.editor.toPlainText(), "“q”" in user.a.remark.text()) == ("5", True)


def drop(user, field, data):
    how = (Qt.DropAction.CopyAction, data, Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier)
    QApplication.sendEvent(field, QDragEnterEvent(QPoint(9, 9), *how))
    QApplication.sendEvent(field, QDropEvent(QPointF(9, 9), *how))
    user.wait()


def test_dropped_files_load_and_become_recent(user, tmp_path):
    data = QMimeData()
    paths = [write(tmp_path / "a&b", "11"), write(tmp_path / "c", "22")]
    data.setUrls([QUrl.fromLocalFile(path) for path in paths])
    drop(user, user.a, data)
    user.calculate("add")
    assert user.shown == ["33"]
    assert set(map(Path, user.services.preferences.recent_files)) == set(paths)


def test_an_ambiguous_file_offers_its_readings(user, tmp_path):
    user.load(user.a, write(tmp_path / "list", "3.14\n2.71\n"))
    question = user.results.question
    assert (question.options.rows[1].main, user.a.remark.isVisible()) == ("2.71", False)
    user.click_row(question.options, 1)
    assert "decimal point" in question.reason.text()
    user.keys("\n")
    assert (user.texts, question.isVisible(), user.a.hasFocus()) == (["271"], False, True)


@pytest.mark.parametrize("route", ["file", "paste"])
def test_what_may_be_a_list_warns_and_offers_it_in_one_click(user, tmp_path, route):
    text = "1000000007 1000000009"
    user.paste(user.a, text) if route == "paste" else user.load(user.a, write(tmp_path / "f", text))
    assert user.a.remark.text() == "Note: it may be 2 numbers rather than one."
    user.click(user.a.list_button)
    user.click_row(user.results.question.options, 1)
    assert (user.texts, user.a.remark.isVisible()) == (["1000000009"], False)


def test_ambiguous_typing_is_asked_about(user):
    user.calculate("show", "12 34")
    user.click_row(user.results.question.options, 2)
    assert user.shown == ["1234"]


def test_calculate_waits_for_the_files_named_on_the_command_line(user, tmp_path, gate):
    opened = gate(operand, "read_file")
    names = [str(write(tmp_path / name, name)) for name in ("6", "7")]
    apply_arguments(parse_arguments([*names, "--op", "mul"]), user.services)
    user.press("Ctrl+Return", wait=False)
    opened.set()
    user.wait()
    assert user.shown == ["42"]


@pytest.mark.parametrize("ending", ["fails", "is cancelled"])
def test_calculate_does_not_use_the_old_number_when_a_load(user, tmp_path, gate, ending):
    user.select("inc")
    user.type(user.a, "5")
    opened = gate(operand, "read_file")
    user.load(user.a, tmp_path / "absent", wait=False)
    user.press("Ctrl+Return", wait=False)
    opened.set() if ending == "fails" else user.press("Esc")
    user.wait()
    assert (user.shown, user.a.editor.toPlainText()) == ([], "5")


def test_long_work_takes_the_results_place_and_can_be_cancelled(user):
    running = user.results.running
    user.keys("6*7\n")
    user.calculate("isprime", ENDLESS, wait=False)
    assert not running.isVisible()
    user.qtbot.waitUntil(lambda: "left" in running.progress.label.text(), timeout=30_000)
    assert (running.formula.text(), user.answer.isVisible()) == ("isprime(3²⁰⁰⁰⁰⁰ − 14)", False)
    assert running.progress.bar.value() < 100
    user.click(running.progress.cancel)
    assert (user.shown, user.is_stale, user.results.fault.isVisible()) == (["42"], True, False)


def test_closing_in_the_middle_of_a_job_stops_it(user):
    user.calculate("isprime", ENDLESS, wait=False)
    user.press("Ctrl+Q", wait=False)
    assert user.window.isHidden()
    assert user.services.jobs.shut_down()


def test_replacing_or_quitting_a_long_job_asks_first_and_defaults_to_no(user, gate, monkeypatch):
    monkeypatch.setattr(jobs, "LONG_SECONDS", 0)
    gate(integer, "multiply")
    user.keys("6*7\n", wait=False)
    job, asked = user.services.calculator.job, user.reply(None)
    user.keys("1+1\n", wait=False)
    assert not user.window.close()
    assert (len(asked), "6 × 7" in asked[0], job.monitor.cancelled) == (2, True, False)
    user.reply("Stop It")
    user.keys("\n")
    assert (user.shown, job.monitor.cancelled) == (["2"], True)


def test_escape_closes_the_list_and_find_before_it_cancels(user, gate):
    user.keys("100!\n")
    user.press("Ctrl+F")
    gate(integer, "multiply")
    user.services.calculator.operands[0].type_text("6*7")
    user.press("Ctrl+Return", wait=False)
    job = user.services.calculator.job
    user.press("Ctrl+7", wait=False)
    user.qtbot.keyClick(user.operators.list.query, Qt.Key.Key_Escape)
    assert (user.operators.list.isVisible(), user.answer.finder.isVisible()) == (False, True)
    user.press("Esc", wait=False)
    assert (user.answer.finder.isVisible(), job.monitor.cancelled) == (False, False)
    user.press("Esc")
    assert job.monitor.cancelled


@pytest.mark.parametrize("folder", ["", "absent"])
def test_closing_waits_for_a_save_and_stays_open_if_it_fails(user, tmp_path, gate, folder):
    user.calculate("add", "1", "2")
    opened = gate(exporter, "save")
    user.pick_file(tmp_path / folder / "sum")
    user.press("Ctrl+S", wait=False)
    assert not user.window.close()
    opened.set()
    user.wait()
    assert user.window.isVisible() == bool(folder)
    assert "Can't save" in user.results.fault.text() if folder else (tmp_path / "sum").exists()


def test_closing_stays_open_if_saving_an_operand_fails(user, tmp_path, gate, monkeypatch):
    monkeypatch.setattr(exporter, "CLIPBOARD_LIMIT", 5)
    monkeypatch.setattr(QMessageBox, "exec", lambda _: QMessageBox.StandardButton.Save)
    user.paste(user.a, "1" * 9000)
    opened = gate(exporter, "save")
    user.pick_file(tmp_path / "absent" / "n")
    user.press("Ctrl+C", wait=False)
    assert not user.window.close()
    opened.set()
    user.wait()
    assert (user.window.isVisible(), "Can't save" in user.a.remark.text()) == (True, True)


def test_save_options_are_remembered(start, tmp_path):
    user = start()
    user.menu("Save &Options…")
    dialog = user.window.findChild(QDialog)
    for box, value in zip(dialog.findChildren(QSpinBox), (16, 8, 4), strict=True):
        box.setValue(value)
    dialog.accept()
    user.leave()
    user = start()
    user.calculate("show", "2^40")
    user.pick_file(tmp_path / "n.gz")
    user.press("Ctrl+S")
    assert gzip.decompress((tmp_path / "n.gz").read_bytes()) == b"0x100 0000\n0000\n"


def test_too_much_for_the_clipboard_offers_to_save(user, tmp_path, monkeypatch):
    monkeypatch.setattr(exporter, "CLIPBOARD_LIMIT", 5)
    user.calculate("show", "123456")
    user.pick_file(tmp_path / "n")
    save = QMessageBox.StandardButton.Save
    QTimer.singleShot(0, lambda: QApplication.activeModalWidget().button(save).click())
    user.press("Ctrl+Shift+C")
    assert (tmp_path / "n").read_text() == "123456\n"


def test_expressions_and_ans(user):
    user.calculate("mul", "2^100", "3")
    assert user.answer.facts.text().startswith("(2¹⁰⁰) × 3  ·  31 digits")
    assert user.a.facts.text() == "31 digits"
    user.calculate("add", "ans / 2^100", "1/0")
    assert "divide by zero" in user.b.remark.text()
    user.calculate("add", "ans / 2^100", "1/2")
    assert user.shown == ["7/2"]


def test_saving_offers_the_base_on_show(user, tmp_path, monkeypatch):
    user.keys("255\n")
    user.menu("Base 16")
    for kind, text in enumerate(["0xff\n", "255\n"]):

        def dialog(parent, title, start, kinds, kind=kind):
            return str(tmp_path / "n"), kinds.split(";;")[kind]

        monkeypatch.setattr(QFileDialog, "getSaveFileName", dialog)
        user.press("Ctrl+S")
        assert (tmp_path / "n").read_text() == text


@pytest.mark.parametrize(
    ("text", "headline", "tools"),
    [
        ("2^20", "1 048 576", False),
        ("-2^-3", "−1 / 8", False),
        ("isprime(97)", "prime", False),
        ("100!", "158 digits   ≈ 9.3326 × 10¹⁵⁷", True),
        ("2^-300", "1 digit over 91 digits   ≈ 4.9091 × 10⁻⁹¹", True),
    ],
)
def test_the_result_fits_its_kind(user, text, headline, tools):
    user.keys(text + "\n")
    assert user.answer.headline.label.text() == headline
    for widget in (user.answer.view, user.answer.tabs, user.answer.find_button):
        assert widget.isVisible() == tools


def test_checked_covers_the_steps_of_an_expression(user):
    for name, text, checked in [("show", "2^9", True), ("inc", "gcd(4, 6)", False)]:
        user.calculate(name, text)
        assert user.answer.checked.isVisible() == checked


@pytest.mark.parametrize("size", [QSize(480, 600), QSize(800, 600), QSize(1024, 570)], ids=str)
def test_nothing_is_clipped_in_the_fullest_window(user, size):
    user.calculate("powmod", "10^70 + 1", "1", "10^90")
    user.paste(user.a, "7" * 6000)
    user.window.resize(size)
    user.wait()
    assert (user.window.size(), user.window.keypad.isVisible()) == (size, size.width() >= 800)
    assert user.operators.calculate.isVisible()

    def are_whole():
        for button in user.window.centralWidget().findChildren(QAbstractButton):
            if button.isVisible():
                assert button.visibleRegion().boundingRect() == button.rect(), button.text()
                assert button.width() >= button.sizeHint().width(), button.text()

    user.qtbot.waitUntil(are_whole)
    assert user.answer.view.viewport().height() >= user.answer.view.fontMetrics().height()


def test_a_shortcut_pressed_during_a_calculation_acts_on_its_result(user, gate, tmp_path):
    user.calculate("add", "6", "7")
    opened = gate(integer, "multiply")
    user.pick_file(tmp_path / "n")
    user.calculate("mul", wait=False)
    for keys in ("Ctrl+S", "Ctrl+Shift+C"):
        user.press(keys, wait=False)
    opened.set()
    user.wait()
    assert ((tmp_path / "n").read_text(), QApplication.clipboard().text()) == ("42\n", "42")


def test_copying_says_which_value_and_which_base(user):
    user.calculate("div", "17", "5")
    user.menu("Base 7")
    user.answer.tabs.setCurrentIndex(1)
    user.press("Ctrl+Shift+C")
    said = user.window.toast.message.text()
    assert said == "Copied  ·  Remainder: 17 ÷ 5  ·  1 digit  ·  base 7"
    assert str(user.services.history.entries[0].preview) == "3, remainder 2"


@pytest.mark.parametrize(
    ("text", "formula"),
    [
        ("10-gcd(4,6)", "(10 − gcd(4,6)) × 3"),
        ("ans^2", "((−5)²) × 3"),
        ("0x1f-1", "(0x1f − 1) × 3"),
        ("2**3**2*-1", "(2**3² × −1) × 3"),
        ("2^3!+1e+2", "(2^3! + 1e+2) × 3"),
        ("2ans", "(2(−5)) × 3"),
    ],
)
def test_the_formula_is_true_as_written(user, text, formula):
    user.calculate("neg", "5")
    user.calculate("mul", text, "3")
    assert user.answer.facts.text().startswith(f"{formula}  ·")
    assert user.shown == [str(read_typed(formula, Choices(), Rounding.TRUNC).value)]


@pytest.mark.parametrize("before", ["", "5"])
def test_calculate_leaves_a_question_standing(user, tmp_path, before):
    user.type(user.a, before)
    user.load(user.a, write(tmp_path / "list", "1\n2\n"))
    user.calculate("inc")
    assert (user.shown, user.results.question.options.hasFocus()) == ([], True)
    assert user.results.question.reason.text().startswith("list: There are 2 numbers")
    user.press("Esc")
    user.calculate()
    assert user.shown == (["6"] if before else [])


def test_browsing_the_history_spares_the_operands_and_the_running_job(user, gate):
    for text in ("1", "2"):
        user.calculate("inc", text)
    opened = gate(integer, "multiply")
    user.calculate("mul", "6", "7", wait=False)
    for entry, text in zip(user.services.history.entries, "21", strict=True):
        user.services.history.reopen(entry)
        user.qtbot.waitUntil(lambda text=text: user.a.editor.toPlainText() == text)
    opened.set()
    user.wait()
    user.menu("Res&tore Previous Operand")
    assert (user.shown, user.a.editor.toPlainText()) == (["42"], "6")


def test_comparing_points_at_the_first_difference(user):
    user.paste(user.a, "1" * 30_000)
    user.select("cmp")
    user.paste(user.b, "1" * 20_000 + "2" * 10_000)
    user.calculate("cmp")
    assert "digit 20,001" in user.answer.remark.text()
    user.paste(user.a, "1234567890" * 2000)
    user.paste(user.b, "1234567890" * 1500 + "123567890" + "1234567890" * 499)
    user.calculate()
    assert user.answer.remark.text() == "A > B. In B, digit 15,004 from the left, 4, was dropped."
    rows = user.answer.difference.rows_in_sight()
    marked = [at for span, a, b in rows for at, x, y in zip(span, a, b, strict=True) if x != y]
    assert marked == [15_003]


def test_a_long_operand_can_be_scrolled_and_searched(user):
    user.paste(user.a, "1" * 30_000 + "777" + "2" * 9)
    assert re.fullmatch(r"11111 [1 ]+ … 11177 72222 22222", user.a.held.strip.text())
    user.press("Ctrl+F")
    user.keys("777\n")
    view = user.a.held.view
    assert (view.isVisible(), view.selection) == (True, range(30_000, 30_003))
    assert 0 < view.verticalScrollBar().value() <= view.grid.row_of(30_000)
    user.click(user.a.view_button)
    assert (view.isVisible(), user.shown) == (False, [])


def test_a_random_operand(user):
    user.select("mul")
    user.type(user.a, "42")
    user.click(user.b.random_button)
    dialog = user.window.findChild(QInputDialog)
    dialog.setIntValue(9)
    dialog.accept()
    user.calculate()
    random = user.b.editor.toPlainText()
    assert (len(random), user.shown) == (9, [str(42 * int(random))])


def test_tab_goes_from_a_to_b_then_visits_every_control_and_each_has_a_name(user):
    user.calculate("div", "7^99", "2")
    user.a.setFocus()
    visited = []
    while (widget := QApplication.focusWidget()) not in visited:
        visited.append(widget)
        assert widget.accessibleName() or widget.text()
        user.press("Tab")
    bar, answer = user.operators, user.answer
    order = [user.a.editor, user.b.editor, bar.buttons["eval"], bar.more, bar.calculate]
    order += [answer.copy_button, answer.tabs, answer.view, user.a.load_button]
    assert visited[:2] == order[:2]
    assert [w for w in visited if w in order] == order
    assert user.window.history.list in visited


def test_every_example_gives_a_result(user):
    user.services.preferences.keep_history = False
    for example in EXAMPLES:
        user.menu(str(example.title))
        assert user.services.calculator.result.operation.name == example.operation
        assert not user.is_stale
    user.press("Ctrl+I")
    published = "14b98acc8e181001c699ad6a4cabe3858ba011fb782d570628312482bc8a2cde"
    assert user.answer.details.facts["SHA-256"] == published


def test_a_file_name_is_never_taken_for_markup(user, tmp_path):
    user.load(user.a, write(tmp_path / "&lt;b&gt;{0}", "1" * 50))
    user.calculate("show")
    labels = [label for label in user.window.findChildren(QLabel) if "&lt;b&gt;{0}" in label.text()]
    assert len(labels) == 2
    assert all(label.textFormat() == Qt.TextFormat.PlainText for label in labels)
    assert all("&amp;lt;b" in label.toolTip() for label in labels)


def test_boxes_opened_by_a_file_dialog_show_plain_text(user, monkeypatch):
    formats = []

    def dialog(parent, *_):
        box = QMessageBox(parent, text="<b>n.txt already exists.")
        box.show()
        formats.append(box.textFormat())
        box.close()
        return "", ""

    user.calculate("add", "1", "2")
    for name, keys in (("getOpenFileName", "Ctrl+O"), ("getSaveFileName", "Ctrl+S")):
        monkeypatch.setattr(QFileDialog, name, dialog)
        user.press(keys)
        user.window.activateWindow()
        user.qtbot.waitUntil(user.window.isActiveWindow)
    assert formats == [Qt.TextFormat.PlainText] * 2

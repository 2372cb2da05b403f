"""The window as a pocket calculator, through its real widgets."""

import threading

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QInputDialog

from app.state import request
from app.state.catalogue import find_operations
from bigint import integer


def test_it_starts_with_a_alone_and_goes_on_from_each_result(user):
    assert (user.operators.buttons["eval"].isChecked(), user.texts) == (True, [""])
    user.keys("2^100\n")
    assert user.shown == [str(2**100)]
    user.keys("+1\n")
    assert (user.texts, user.shown) == (["ans + 1"], [str(2**100 + 1)])
    user.keys("12*34=")
    assert (user.texts, user.shown) == (["12*34"], ["408"])
    user.keys("22/7=")
    assert (user.shown, user.answer.remark.text()) == (["22/7"], "= 3.(142857)")


def test_the_same_by_mouse_alone(user):
    user.keypad("2 xʸ 1 0 0 =")
    user.keypad("+ 1 =")
    assert user.shown == [str(2**100 + 1)]
    user.keypad("1 2 × 3 5 ⌫ 4 =")
    assert user.shown == ["408"]
    user.keypad("1 2")
    user.click(user.operators.buttons["mul"])
    user.keypad("3 4")
    user.click(user.operators.calculate)
    assert (user.texts, user.shown) == (["12", "34"], ["408"])
    user.keypad("2 2 ÷ 7 =")
    assert (user.texts, user.answer.remark.text()) == (["22÷7"], "= 3.(142857)")
    user.keypad("√ ( 3 n! + 3 ) =")
    assert user.shown == ["3"]
    user.keypad("C")
    assert user.texts == [""]


def test_typing_faster_than_the_jobs_loses_no_calculation(user):
    user.keys("2^10\n+1\n*2\np=5\np*3\n")
    assert [row.main for row in user.window.history.list.rows] == [
        "15",
        "5",
        "2050",
        "1025",
        "1024",
    ]


def test_a_calculation_that_needs_a_slow_one_waits_and_one_that_does_not_replaces_it(user, gate):
    opened = gate(integer, "multiply")
    user.keys("6*7\n1+1\n")
    assert user.shown == ["2"]
    user.keys("6*7\n+1\n", wait=False)
    user.qtbot.waitUntil(user.results.running.isVisible)
    opened.set()
    user.wait()
    assert user.shown == ["43"]


def test_enter_again_repeats_but_picking_an_operator_keeps_the_value(user):
    user.keys("3\n*2\n")
    user.keys("\n")
    assert user.shown == ["12"]
    user.select("add")
    user.keys("1\n")
    assert (user.texts, user.shown) == (["ans * 2", "1"], ["13"])


def test_an_old_b_never_joins_in_but_comes_back_selected(user):
    user.calculate("mul", "12", "34")
    user.keys("5\n")
    assert (user.texts, user.shown) == (["5"], ["5"])
    user.select("add")
    assert (user.b.hasFocus(), user.b.editor.textCursor().selectedText()) == (True, "34")
    user.keys("7\n")
    assert user.shown == ["12"]


def test_an_operation_of_one_operand_stays_for_the_next_number(user):
    user.calculate("isprime", "97")
    user.keys("91\n")
    assert (user.texts, user.shown) == (["91"], ["not prime"])
    user.keys("+6\n")
    assert (user.texts, user.shown) == (["91+6"], ["prime"])


@pytest.mark.parametrize("keys", ["Backspace", "Left", "End"])
def test_an_arrow_or_backspace_edits_what_is_there(user, keys):
    user.keys("12*34\n")
    user.press(keys)
    user.keys("5")
    assert user.texts == [{"Backspace": "12*35", "Left": "12*354", "End": "12*345"}[keys]]


def test_a_paste_right_after_a_result_is_not_glued_to_the_old_text(user):
    user.keys("12\n")
    user.paste(user.a, "34")
    assert user.texts == ["34"]


def test_up_and_down_recall_earlier_entries_also_after_a_restart(start):
    user = start()
    user.keys("1+1\n2+2\n3")
    seen = []
    for keys in ("Up", "Up", "Up", "Down", "Down"):
        user.press(keys)
        seen += user.texts
    assert seen == ["2+2", "1+1", "1+1", "2+2", "3"]
    user.leave()
    user = start()
    user.press("Up")
    assert user.texts == ["2+2"]


def test_with_b_empty_an_expression_gives_its_value_and_a_number_asks_for_b(user):
    user.calculate("mul", "2^10")
    assert (user.texts, user.shown, user.is_stale) == (["2^10"], ["1024"], False)
    user.calculate("mul", "5")
    assert (user.b.remark.text(), user.b.hasFocus()) == ("Enter a number here.", True)


def test_names(user, tmp_path):
    user.keys("p=2^61-1\np mod 1000\n")
    assert user.shown == ["951"]
    user.keys("mod 100\nM7=")
    assert [row.main for row in user.window.history.list.rows[:2]] == ["127", "51"]
    (tmp_path / "n").write_text("9" * 9000)
    user.load(user.a, tmp_path / "n")
    user.a.ask_name()
    dialog = user.window.findChild(QInputDialog)
    dialog.setTextValue("big")
    dialog.accept()
    user.window.activateWindow()
    user.qtbot.waitUntil(user.a.hasFocus)
    user.keys("(big+1)/10^8999\n")
    assert user.shown == ["10"]


def test_the_selector_takes_fractions_and_division_shows_a_decimal(user):
    for name, expected in (("add", "11/6"), ("sub", "7/6"), ("mul", "0.5")):
        user.calculate(name, "1.5", "1/3")
        assert user.shown == [expected]
    user.calculate("div", "22", "7")
    assert user.answer.remark.text() == "remainder 1  ·  22 ÷ 7 = 3.(142857)"
    user.calculate("div", "1", "1000003")
    assert user.answer.remark.text().endswith("= 0.000000999997000008999973…")


def test_decimals_are_answered_in_decimals_where_those_end(user):
    user.keys("19.99*3\n")
    assert (user.shown, user.answer.remark.text()) == (["59.97"], "= 5997/100")
    user.keys("/4\n")
    assert user.shown == ["14.9925"]
    user.keys("/7\n")
    assert user.shown == ["5997/2800"]


def test_mod_and_doubled_signs_go_on_from_the_right_number(user):
    user.keys("103\n**2\n//10\n")
    assert (user.texts, user.shown) == (["ans // 10"], ["1060"])
    for typed in (" mod 1000\n", "mod 1000\n"):
        user.paste(user.a, "7" * 9000)
        user.keys(typed)
        assert user.shown == ["777"]


def test_a_root_key_after_the_number_or_the_result(user):
    user.keypad("8 1 √ =")
    user.keypad("√ =")
    assert user.shown == ["3"]


def test_correcting_a_chained_sum_keeps_its_ans_and_a_verdict_keeps_the_last_number(user):
    user.keys("40+2\n*2\n")
    user.press("Backspace")
    user.keys("3\n")
    assert user.shown == ["126"]
    user.keys("isprime(ans)\n+1\n")
    assert user.shown == ["127"]


def test_an_entry_from_the_history_is_like_a_fresh_result(user):
    user.keys("101\n+1\n7\n")
    user.click_row(user.window.history.list, 1)
    user.keys("\n")
    assert user.shown == ["102"]
    user.click_row(user.window.history.list, 1)
    user.keys("5+5\n")
    assert user.shown == ["10"]


def test_there_is_no_preview_from_an_ans_that_is_about_to_change(user, gate):
    user.keys("5+5\n")
    gate(integer, "multiply")
    user.keys("6*7\n+1", wait=False)
    user.qtbot.waitUntil(user.results.running.isVisible)
    assert (user.a.preview.isVisible(), user.a.facts.text()) == (False, "")
    user.keys("\n", wait=False)
    assert user.results.running.waiting.text() == "Waiting for this result: ans + 1"


def test_typing_reaches_the_field_from_anywhere(user):
    user.keys("100!\n")
    answer, history = user.answer, user.window.history
    for count, widget in enumerate(
        (answer.view, answer.tabs, answer.copy_button, user.operators.calculate, history.list), 1
    ):
        widget.setFocus()
        user.keys("7")
        assert (user.texts, user.a.hasFocus()) == (["7" * count], True)


def test_typing_over_a_long_operand_replaces_it_or_goes_on_from_it(user):
    user.paste(user.a, "9" * 9000)
    user.keys("%1000")
    assert (user.texts, user.a.preview.text()) == (["A % 1000"], "= 999")
    user.press("Ctrl+Alt+Z")
    user.press("Ctrl+A")
    user.keys("-5")
    assert user.texts == ["-5"]
    user.press("Ctrl+Alt+Z")
    assert user.a.held.value.digit_count == 9000


def test_the_preview_is_made_off_the_windows_thread_only_if_cheap_and_is_not_kept(
    user, monkeypatch
):
    threads, real = set(), request.calculate

    def spy(*arguments):
        threads.add(threading.current_thread())
        return real(*arguments)

    monkeypatch.setattr(request, "calculate", spy)
    user.keys("12*34")
    assert (user.a.preview.isVisible(), user.a.preview.text()) == (True, "= 408")
    assert threads
    assert threading.main_thread() not in threads
    monkeypatch.setattr(integer, "power", lambda *_: pytest.fail("This is no cheap power."))
    user.services.calculator.operands[0].type_text("2^136279841")
    user.wait()
    assert (user.a.preview.isVisible(), user.a.remark.isVisible()) == (False, False)
    assert (user.shown, user.services.history.entries) == ([], [])


def test_a_result_redraws_the_window_once(user, gate):
    opened, calculator, seen = gate(request, "calculate"), user.services.calculator, []
    user.select("mul")
    user.type(user.a, "12")
    user.type(user.b, "34")
    user.press("Return", wait=False)
    calculator.changed.connect(lambda: seen.append(calculator.result and not calculator.is_stale))
    calculator.calculated.connect(lambda: seen.append("calculated"))
    opened.set()
    user.wait()
    assert (seen[: seen.index("calculated")], user.shown) == ([True], ["408"])


def test_a_fault_is_marked_where_it_is_after_a_pause_or_at_once_on_enter(user):
    user.keys("2+facotrial(5)")
    assert not user.a.remark.isVisible()
    user.qtbot.waitUntil(user.a.remark.isVisible)
    assert user.a.remark.text() == "“facotrial” is not known. Did you mean “factorial”?"
    assert user.a.editor.extraSelections()[0].cursor.selectedText() == "facotrial"
    user.type(user.a, "1+1/0\n")
    assert user.a.editor.extraSelections()[0].cursor.selectionStart() == 3
    user.keys("1")
    assert (user.texts, user.a.editor.extraSelections()) == (["1+1/01"], [])


@pytest.mark.parametrize(
    ("query", "name"),
    [
        ("inv", "modinv"),
        ("模逆", "modinv"),
        ("!", "fact"),
        ("*", "mul"),
        ("√", "sqrt"),
        ("choose", "binomial"),
    ],
)
def test_operations_are_found_by_part_of_a_name_or_symbol_in_either_language(qapp, query, name):
    assert find_operations(query)[0].name == name


def test_the_list_shows_the_usual_name_first_and_is_worked_by_keys(user):
    user.press("Ctrl+7")
    query, rows = user.operators.list.query, user.operators.list.list
    user.qtbot.keyClicks(query, "modular")
    assert [row.main for row in rows.rows] == ["Modular power", "Modular inverse"]
    for key in (Qt.Key.Key_Down, Qt.Key.Key_Return):
        user.qtbot.keyClick(query, key)
    assert (user.operators.more.text(), user.b.hasFocus()) == ("Modular inverse  ▾", True)

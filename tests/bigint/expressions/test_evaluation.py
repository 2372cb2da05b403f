import pytest
from hypothesis import given
from hypothesis import strategies as st

from bigint import BigInt, BigIntError
from bigint.errors import TooLargeError
from bigint.expressions.evaluation import interpret, read_operand
from bigint.expressions.parser import MAX_DEPTH, MAX_LENGTH
from bigint.functions.division import Rounding
from bigint.reading.choices import AmbiguousError, Choices


def value(text, rounding=Rounding.TRUNC):
    return read_operand(text, Choices(), rounding).value


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("2**10 × 3 − 1", 3071),
        ("-3!", -6),
        ("2^3!", 64),
        ("(3!)!", 720),
        ("12 ÷ 4 / 3", 1),
        ("5 // 2", 2),
        ("-7 // 2", -3),
        ("-7 % 2", -1),
        ("10 - 3 - 2", 5),
        ("2*-3", -6),
        ("GCD(12, 18) + powmod(4, 13, 497)", 451),
        ("wrapsub(1, 2) + wrapsub(1, 2, 10)", 10008),
        ("sqrt(99)", 9),
        ("0xfe+1e3+1_000", 2254),
        ("（１＋２）＊３", 9),
        ("1,234", 1234),
        ("1e+3", 1000),
        ("1" + "+1" * 3000, 3001),
        ("(" * MAX_DEPTH + "1" + ")" * MAX_DEPTH, 1),
        ("abs(" * MAX_DEPTH + "1" + ")" * MAX_DEPTH, 1),
    ],
    ids=lambda case: str(case)[:20],
)
def test_values(text, expected):
    assert value(text) == expected


def test_division_follows_the_rounding_rule():
    assert value("-7 // 2 * 10 + -7 % 2", Rounding.FLOOR) == -39


def test_ans_is_the_last_result():
    assert interpret("(10^2 + 7) * ans", Choices()).read(Rounding.TRUNC, BigInt(3)).value == 321


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("1 + 7/2", "doesn't divide exactly.*position 6"),
        ("1 + 1/0", "divide by zero.*position 6"),
        ("2 +", "Expected a number at the end"),
        ("(2 + 3", r"Expected “\)” at the end"),
        ("2 (3)", "Expected an operator at position 3"),
        ("1 + foo(2)", "no function “foo” at position 5"),
        ("isprime(7) + 1", "no function"),
        ("gcd(1)", "must be 2"),
        ("2^-(10^20)", "negative exponent"),
        ("5!!", "two meanings"),
        ("1.5 * 2", "not an integer.*position 1"),
        ("ans + 1", "no earlier"),
        ("__import__('os')", "Expected a number"),
        ("-" * (MAX_DEPTH + 1) + "1", "nested"),
        ("2^" * 5000 + "2", "nested"),
        ("1+" * (MAX_LENGTH // 2) + "1", "at most 100,000"),
    ],
    ids=lambda case: case[:20],
)
def test_errors_name_the_cause_and_the_place(text, words):
    with pytest.raises(BigIntError, match=words):
        value(text)


@pytest.mark.parametrize("text", ["9^9^9^9", "1 + (10^10)!"])
def test_the_size_limit_holds(text):
    with pytest.raises(TooLargeError):
        value(text)


@pytest.mark.parametrize("text", ["5\n-3", "12 -34"])
def test_a_list_with_a_negative_number_is_not_a_subtraction(text):
    with pytest.raises(AmbiguousError):
        value(text)


_EXPRESSIONS = st.recursive(
    st.integers(1, 10**20).map(str),
    lambda inner: (
        st.builds("{} {} {}".format, inner, st.sampled_from("+-*"), inner)
        | st.builds("({}) {} 7".format, inner, st.sampled_from(["//", "%", "**"]))
        | inner.map("-({})".format)
    ),
    max_leaves=6,
)


@given(_EXPRESSIONS)
def test_precedence_is_pythons(text):
    assert value(text, Rounding.FLOOR) == eval(text)

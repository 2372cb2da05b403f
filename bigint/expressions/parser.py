"""Parsing an expression into steps for a stack machine. Nothing is evaluated here.

sum     = product (("+" | "-") product)*
product = signed (("*" | "/" | "//" | "%") signed)*
signed  = ("+" | "-") signed | power
power   = atom "!"? ("^" signed)?
atom    = number | "ans" | name "(" sum ("," sum)* ")" | "(" sum ")"
"""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from bigint.control import checkpoint
from bigint.errors import Message, ReadError

MAX_LENGTH = 100_000
MAX_DEPTH = 100

NUMBER, ANSWER, EXACT_DIVISION = "number", "ans", "/"

_TOKEN = re.compile(
    r"0[xX]\w*+|[0-9][0-9_]*+(?:\.[0-9]++)?(?:[eE][-+]?[0-9]++)?\w*+|[A-Za-z]\w*+|\*\*|//|!!|\S",
    re.ASCII,
)
_SUMS = {"+": "add", "-": "sub"}
_PRODUCTS = {
    "*": "mul",
    "×": "mul",
    "/": EXACT_DIVISION,
    "÷": EXACT_DIVISION,
    "//": "div",
    "%": "mod",
}


@dataclass(frozen=True)
class Step:
    """Take `count` values off the stack, and put on what the operation `name` makes of them."""

    name: str
    count: int
    position: int
    text: str = ""  # The digits of a NUMBER.


def looks_like_expression(text: str) -> bool:
    return "\n" not in text and bool(re.search(r"[*×/÷%^!(]|.[-+]|\bans\b", text, re.IGNORECASE))


def place(text: str, position: int) -> Message:
    if position >= len(text):
        return Message("at the end")
    first, last = max(position - 8, 0), position + 9
    excerpt = "".join(filter(str.isprintable, text[first:last]))
    return Message(
        "at position {position:,}, in “{excerpt}”",
        position=position + 1,
        excerpt="…" * (first > 0) + excerpt + "…" * (last < len(text)),
    )


def parse(text: str, functions: Mapping[str, range]) -> list[Step]:
    """`functions` gives the numbers of arguments that each name takes."""
    if len(text) > MAX_LENGTH:
        raise ReadError("An expression can have at most {limit:,} characters.", limit=MAX_LENGTH)
    return _Parser(text, functions).parse()


class _Parser:
    def __init__(self, text: str, functions: Mapping[str, range]) -> None:
        self._text = text
        self._functions = functions
        self._matches = _TOKEN.finditer(text)
        self._steps: list[Step] = []
        self._depth = 0
        self._token, self._position = "", 0
        self._advance()

    def parse(self) -> list[Step]:
        self._sum()
        if self._token:
            raise self._expected(Message("an operator"))
        return self._steps

    def _advance(self) -> tuple[str, int]:
        checkpoint()
        taken = self._token, self._position
        match = next(self._matches, None)
        self._token, self._position = (match[0], match.start()) if match else ("", len(self._text))
        return taken

    def _expected(self, wanted: object) -> ReadError:
        where = place(self._text, self._position)
        return ReadError("Expected {wanted} {place}.", wanted=wanted, place=where)

    def _skip(self, token: str) -> None:
        if self._token != token:
            raise self._expected(f"“{token}”")
        self._advance()

    def _chain(self, operators: Mapping[str, str], operand: Callable[[], None]) -> None:
        operand()
        while self._token in operators:
            token, position = self._advance()
            operand()
            self._steps.append(Step(operators[token], 2, position))

    def _sum(self) -> None:
        self._chain(_SUMS, lambda: self._chain(_PRODUCTS, self._signed))

    def _signed(self) -> None:
        # Every way of nesting passes through here.
        if self._depth > MAX_DEPTH:
            raise ReadError(
                "The expression is nested more than {limit} deep {place}.",
                limit=MAX_DEPTH,
                place=place(self._text, self._position),
            )
        self._depth += 1
        if self._token in _SUMS:
            token, position = self._advance()
            self._signed()
            self._steps += [Step("neg", 1, position)] * (token == "-")
        else:
            self._power()
        self._depth -= 1

    def _power(self) -> None:
        self._atom()
        if self._token == "!!":
            where = place(self._text, self._position)
            raise ReadError("“!!” has two meanings {place}. Write (n!)! for one.", place=where)
        if self._token == "!":
            self._steps.append(Step("fact", 1, self._advance()[1]))
        if self._token in ("^", "**"):
            position = self._advance()[1]
            self._signed()
            self._steps.append(Step("pow", 2, position))

    def _atom(self) -> None:
        if not self._token.isascii() or not (self._token[:1].isalnum() or self._token == "("):
            raise self._expected(Message("a number"))
        token, position = self._advance()
        if token == "(":
            self._sum()
            self._skip(")")
        elif token[0].isdigit():
            self._steps.append(Step(NUMBER, 0, position, token))
        elif token.lower() == ANSWER:
            self._steps.append(Step(ANSWER, 0, position))
        else:
            self._call(token.lower(), position)

    def _call(self, name: str, position: int) -> None:
        where = place(self._text, position)
        if name not in self._functions:
            raise ReadError("There is no function “{name}” {place}.", name=name[:20], place=where)
        self._skip("(")
        self._sum()
        count = 1
        while self._token == ",":
            self._advance()
            self._sum()
            count += 1
        self._skip(")")
        if count not in self._functions[name]:
            wanted = "–".join(map(str, self._functions[name]))
            raise ReadError(
                "The number of arguments to {name} must be {wanted} {place}.",
                name=name,
                wanted=wanted,
                place=where,
            )
        self._steps.append(Step(name, count, position))

"""The command's arguments."""

import argparse
import re
from collections.abc import Callable, Sequence

from bigint import __version__
from bigint.bases import BASES
from bigint.control import MAX_DIGITS
from bigint.functions.division import Rounding
from bigint.operations import OPERATIONS, Operation

# argparse would take -5 or -2^2 for an option. No real argument can hold this mark.
_SHIELD = "\0"


def _usage(operation: Operation) -> str:
    names = (f"[{o.name}]" if o.optional else o.name for o in operation.operands)
    return " ".join([operation.name, *names])


def _within(allowed: range) -> Callable[[str], int]:
    def convert(text: str) -> int:
        if not re.fullmatch(r"[0-9]{1,18}", text) or int(text) not in allowed:
            raise argparse.ArgumentTypeError(f"must be from {allowed[0]} to {allowed[-1]:,}")
        return int(text)

    return convert


def _pick(text: str) -> tuple[int | None, int | None]:
    """The file of a zip, and the number. Written 2:3, it is the third number of the second file."""
    if text == "auto":
        return None, None
    positive = _within(range(1, MAX_DIGITS + 1))
    member, _, pick = text.rpartition(":")
    return positive(member) if member else None, positive(pick)


def _unshield(text: str) -> str:
    return text.removeprefix(_SHIELD)


def _parser() -> argparse.ArgumentParser:
    table = (f"  {_usage(row):26}{row.description}" for row in OPERATIONS.values())
    parser = argparse.ArgumentParser(
        prog="bigint",
        usage="%(prog)s NAME OPERAND... [-o FILE] [options]",
        description=f"Exact arithmetic on integers of up to {MAX_DIGITS:,} digits.",
        epilog="operations:\n"
        + "\n".join(table).replace("−", "-").replace("×", "*").replace("…", "..."),
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    counts = _within(range(MAX_DIGITS + 1))
    add = parser.add_argument
    add(
        "name",
        metavar="NAME",
        choices=OPERATIONS,
        type=_unshield,
        help="an operation from the list below",
    )
    add(
        "operands",
        metavar="OPERAND",
        nargs="*",
        type=_unshield,
        help="a number, an expression, @path, or - for standard input",
    )
    add("--version", action="version", version=f"%(prog)s {__version__}")
    add(
        "--rounding",
        choices=[rule.value for rule in Rounding],
        default="trunc",
        help="which way quotients go (default: trunc)",
    )
    add("--stats", action="store_true", help="report digit counts, times and the check")

    reading = parser.add_argument_group("reading")
    reading.add_argument(
        "--pick",
        metavar="N",
        type=_pick,
        action="append",
        default=[],
        help="take the Nth of several numbers; give it once, or for each operand (N or auto)",
    )
    reading.add_argument("--join", action="store_true", help="join several numbers into one")
    reading.add_argument(
        "--drop-point", action="store_true", help="take a decimal's digits as one integer"
    )
    reading.add_argument(
        "--base",
        metavar="N",
        type=lambda text: None if text == "auto" else _within(BASES)(text),
        action="append",
        default=[],
        help="read in base N, from 2 to 36; give it once, or for each operand (N or auto)",
    )

    add = parser.add_argument_group("writing").add_argument
    add(
        "-o",
        dest="output",
        metavar="FILE",
        type=_unshield,
        default="-",
        help="save to FILE, compressed if it ends in .gz",
    )
    add(
        "--out-base",
        metavar="N",
        type=_within(BASES),
        default=10,
        help="write in base N, from 2 to 36",
    )
    add("--wrap", metavar="N", type=counts, default=0, help="write N digits to a line")
    add("--group", metavar="N", type=counts, default=0, help="write groups of N digits")
    return parser


def parse_arguments(arguments: Sequence[str]) -> argparse.Namespace:
    parser = _parser()
    is_operand = re.compile(r"-(?!-[A-Za-z]|[oh-]$)").match
    options = parser.parse_intermixed_args([_SHIELD * bool(is_operand(a)) + a for a in arguments])
    operation = OPERATIONS[options.name]
    if not operation.required <= len(options.operands) <= len(operation.operands):
        parser.error(f"the call is: bigint {_usage(operation)}")
    if options.operands.count("-") > 1:
        parser.error("only one operand can come from standard input")
    for flag in ("pick", "base"):
        if 1 < len(getattr(options, flag)) < len(options.operands):
            parser.error(f"give --{flag} once, or once for each operand")
    options.rounding = Rounding(options.rounding)
    return options

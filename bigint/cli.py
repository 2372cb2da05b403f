"""The `bigint` command."""

import argparse
import os
import re
import sys
import time
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from bigint import __version__
from bigint.bases import BASES
from bigint.calculation import calculate
from bigint.control import MAX_DIGITS, memory_guard
from bigint.errors import BigIntError, ReadError, WriteError
from bigint.expressions.evaluation import is_checked, read_operand
from bigint.functions.division import Rounding
from bigint.operations import OPERATIONS, Operation
from bigint.reading.choices import AmbiguousError, Choices
from bigint.reading.reader import Reading, read_file, read_stream
from bigint.values import DecimalNumber, digit_count
from bigint.writing.formats import Format, write
from bigint.writing.saving import save

# argparse would take -5 or -2^2 for an option. No real argument can hold this mark.
_SHIELD = "\0"

_SHOWN_OPTIONS = 10


def main(arguments: Sequence[str] | None = None) -> int:
    options = _parse(sys.argv[1:] if arguments is None else arguments)
    operation = OPERATIONS[options.name]
    try:
        with memory_guard():
            _run(operation, options)
    except BigIntError as error:
        _report(error, operation)
        return 1
    except KeyboardInterrupt:
        return 130
    return 0


def _usage(operation: Operation) -> str:
    names = (f"[{o.name}]" if o.optional else o.name for o in operation.operands)
    return " ".join([operation.name, *names])


def _within(allowed: range) -> Callable[[str], int]:
    def convert(text: str) -> int:
        if not re.fullmatch(r"[0-9]{1,18}", text) or int(text) not in allowed:
            raise argparse.ArgumentTypeError(f"must be from {allowed[0]} to {allowed[-1]:,}")
        return int(text)

    return convert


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
    counts, positive = _within(range(MAX_DIGITS + 1)), _within(range(1, MAX_DIGITS + 1))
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
    several = reading.add_mutually_exclusive_group()
    several.add_argument(
        "--pick", metavar="N", type=positive, help="take the Nth of several numbers"
    )
    several.add_argument("--join", action="store_true", help="join several numbers into one")
    reading.add_argument(
        "--drop-point", action="store_true", help="take a decimal's digits as one integer"
    )
    reading.add_argument(
        "--base", metavar="N", type=_within(BASES), default=10, help="read in base N, from 2 to 36"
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


def _parse(arguments: Sequence[str]) -> argparse.Namespace:
    parser = _parser()
    is_operand = re.compile(r"-(?!-[A-Za-z]|[oh-]$)").match
    options = parser.parse_intermixed_args([_SHIELD * bool(is_operand(a)) + a for a in arguments])
    operation = OPERATIONS[options.name]
    if not operation.required <= len(options.operands) <= len(operation.operands):
        parser.error(f"the call is: bigint {_usage(operation)}")
    if options.operands.count("-") > 1:
        parser.error("only one operand can come from standard input")
    return options


def _run(operation: Operation, options: argparse.Namespace) -> None:
    start = time.perf_counter()
    readings = [_read(operation, index, options) for index in range(len(options.operands))]
    if (options.pick or 1) > 1 and not any(reading.picked for reading in readings):
        raise ReadError(
            "There is no number {pick:,}: the input holds {count:,}.", pick=options.pick, count=1
        )
    read_seconds = time.perf_counter() - start

    outcome = calculate(operation, [r.value for r in readings], Rounding(options.rounding))

    if options.out_base != 10 and isinstance(outcome.values[0], DecimalNumber):
        _say("a decimal is always written in base 10")
    start = time.perf_counter()
    chunks = write(outcome.values, Format(options.out_base, options.wrap, options.group))
    if options.output == "-":
        _print(chunks)
    elif options.output.endswith(("/", os.sep)):  # Path would drop the slash.
        raise WriteError("“{name}” is a folder, not a file.", name=options.output)
    else:
        save(Path(options.output), chunks)
    if options.stats:
        for operand, reading in zip(operation.operands, readings, strict=False):
            _say(f"{operand.name}: {digit_count(reading.value):,} digits")
        for label, value in zip(filter(None, operation.results), outcome.values, strict=True):
            if digit_count(value):
                _say(f"{str(label).lower()}: {digit_count(value):,} digits")
        times = (read_seconds, outcome.seconds, time.perf_counter() - start)
        _say("read in {:.4f} s, calculated in {:.4f} s, written in {:.4f} s".format(*times))
        _say("checked" if is_checked(operation, readings) else "not checked")


def _read(operation: Operation, index: int, options: argparse.Namespace) -> Reading:
    argument, operand = options.operands[index], operation.operands[index]
    choices = Choices(options.pick, options.join, options.drop_point, options.base)
    try:
        if argument == "-":
            if sys.stdin is None:
                raise ReadError("There is no number: the input is empty.")
            reading = read_stream(sys.stdin.buffer, choices, decimals=operand.decimals)
        elif argument.startswith("@"):
            path = Path(os.path.expanduser(argument[1:]))  # noqa: PTH111  Path's raises on ~nobody
            reading = read_file(path, choices, decimals=operand.decimals)
        else:
            rounding = Rounding(options.rounding)
            reading = read_operand(argument, choices, rounding, decimals=operand.decimals)
    except BigIntError as error:
        error.operand = index
        raise
    if reading.notices:
        _say(f"{operand.name}: " + "; ".join(map(str, reading.notices)))
    return reading


def _print(chunks: Iterable[bytes]) -> None:
    if sys.stdout is None:
        raise WriteError("Can't write the result: {reason}.", reason="standard output is closed")
    try:
        sys.stdout.buffer.writelines(chunks)
        sys.stdout.buffer.flush()
    except OSError as error:
        # Python flushes again as it exits, and would complain a second time.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if not isinstance(error, BrokenPipeError):  # The reader, such as head, has had enough.
            raise WriteError("Can't write the result: {reason}.", reason=error.strerror) from None


def _report(error: BigIntError, operation: Operation) -> None:
    where = "" if error.operand is None else f"{operation.operands[error.operand].name}: "
    _say(f"{where}{error}")
    if isinstance(error, AmbiguousError):
        options = list(error.options)
        del options[_SHOWN_OPTIONS:-1]
        for option in options:
            _say(f"  {option.flag:14}{option.label}  {option.preview}".rstrip(), prefix="")


def _say(text: str, prefix: str = "bigint: ") -> None:
    # A file's name mustn't be able to send commands to the terminal.
    if sys.stderr is not None:
        print(prefix + "".join(c if c.isprintable() else "?" for c in text), file=sys.stderr)

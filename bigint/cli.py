"""The `bigint` command."""

import sys
import time
from argparse import Namespace
from collections.abc import Iterable, Iterator, Sequence

from bigint.calculation import calculate
from bigint.command.arguments import parse_arguments
from bigint.command.operands import Operands, is_file, opened
from bigint.command.terminal import deliver, say
from bigint.control import memory_guard
from bigint.errors import BigIntError
from bigint.expressions.evaluation import is_checked
from bigint.expressions.script import run_script
from bigint.operations import OPERATIONS, Operation
from bigint.reading.choices import AmbiguousError, Choices
from bigint.reading.streaming import read_lines
from bigint.values import DecimalNumber, digit_count
from bigint.writing.formats import Format, write


def main(arguments: Sequence[str] | None = None) -> int:
    options = parse_arguments(sys.argv[1:] if arguments is None else arguments)
    operation = OPERATIONS[options.name]
    operands = Operands(operation, options)
    try:
        with memory_guard():
            first = options.operands[0]
            if operation.name == "eval" and (is_file(first) or "\n" in first.strip()):
                deliver(_script_output(first, operands.choices[0], options), options.output)
            else:
                _run(operation, operands, options)
    except BigIntError as error:
        is_named = error.operand is not None and operation.name != "eval"
        say(f"{operation.operands[error.operand or 0].name}: {error}" if is_named else str(error))
        if isinstance(error, AmbiguousError):
            operands.offer(error)
        return 1
    except KeyboardInterrupt:
        return 130
    return 0


def _style(options: Namespace) -> Format:
    return Format(options.out_base, options.wrap, options.group)


def _run(operation: Operation, operands: Operands, options: Namespace) -> None:
    start = time.perf_counter()
    readings = operands.read()
    read_seconds = time.perf_counter() - start

    outcome = calculate(operation, [reading.value for reading in readings], options.rounding)

    if options.out_base != 10 and isinstance(outcome.values[0], DecimalNumber):
        say("a decimal is always written in base 10")
    start = time.perf_counter()
    deliver(write(outcome.values, _style(options)), options.output)
    if options.stats:
        for operand, reading in zip(operation.operands, readings, strict=False):
            say(f"{operand.name}: {digit_count(reading.value):,} digits")
        for label, value in zip(filter(None, operation.results), outcome.values, strict=True):
            if digit_count(value):
                say(f"{str(label).lower()}: {digit_count(value):,} digits")
        times = (read_seconds, outcome.seconds, time.perf_counter() - start)
        say("read in {:.4f} s, calculated in {:.4f} s, written in {:.4f} s".format(*times))
        say("checked" if is_checked(operation, readings) else "not checked")


def _script_lines(argument: str) -> Iterable[bytes]:
    if is_file(argument):
        with opened(argument) as stream:
            yield from read_lines(stream)
    else:
        yield from argument.encode(errors="replace").splitlines()


def _script_output(argument: str, choices: Choices, options: Namespace) -> Iterator[bytes]:
    for line in run_script(_script_lines(argument), choices, options.rounding):
        reading = line.reading
        remarks = [*map(str, reading.notices), *(f"warning: {w}" for w in reading.warnings)]
        if options.stats:
            verdict = "checked" if reading.checked else "not checked"
            remarks.append(f"{digit_count(reading.value):,} digits, {verdict}")
        if remarks:
            say(f"line {line.number:,}: " + "; ".join(remarks))
        if not line.is_assignment:
            yield from write([reading.value], _style(options), alone=False)
            yield b""

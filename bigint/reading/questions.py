"""The questions that the reader asks, each with its options and their previews."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from bigint.errors import Message, ReadError
from bigint.reading.candidates import Candidate
from bigint.reading.choices import MAX_OPTIONS, AmbiguousError, Choices, Option
from bigint.reading.document import Document
from bigint.reading.scanner import Scan
from bigint.reading.splitting import split

# In real hex, three digits in eight are letters. Far fewer are damage to a decimal number.
_LEAST_LETTER_SHARE = 1 / 8


def _picks(numbers: list[Candidate], choices: Choices) -> Iterator[Option]:
    for index, number in enumerate(numbers, 1):
        count = number.survey.digits
        label = Message("Number {index} ({count:,} digits)", index=index, count=count)
        if count == 1:
            label = Message("Number {index} (1 digit)", index=index)
        yield Option(label, number.preview(), replace(choices, pick=index), f"--pick {index}")


def _bare(number: Candidate) -> str:
    return re.sub(r"[ .,_'\\]", "", number.preview())


def which_number(found: Iterator[Candidate], choices: Choices) -> ReadError:
    numbers = list(islice(found, MAX_OPTIONS + 1))
    if len(numbers) == 1:
        return unexplained(numbers[0])
    preview = "".join(map(_bare, numbers[:24]))
    preview = (
        preview.split("…")[0][:28] + "…" if len(preview) > 28 or len(numbers) > 24 else preview
    )
    joined = Option(Message("Join them all"), preview, replace(choices, join=True), "--join")
    if len(numbers) > MAX_OPTIONS:
        question = AmbiguousError("There are more than {count} numbers here.", count=MAX_OPTIONS)
    else:
        question = AmbiguousError("There are {count} numbers here.", count=len(numbers))
    return question.offering(*_picks(numbers[:MAX_OPTIONS], choices), joined)


def unexplained(number: Candidate) -> ReadError:
    """For text that neither is one number nor comes apart into several."""
    document = number.document
    position = document.find(b".,;_': \t\n", number.start, number.stop)
    return ReadError(
        "The separators don't group the digits evenly: {place}.", place=document.place(position)
    )


def about_the_point(number: Candidate, choices: Choices) -> AmbiguousError:
    dropped = replace(choices, drop_point=True)
    label = Message("Take all the digits as one integer")
    options = [Option(label, _bare(number), dropped, "--drop-point")]
    has_point = number.document.find(b".", number.start, number.stop) < number.stop
    if has_point:
        return AmbiguousError("This has a decimal point, so it isn't an integer.").offering(
            *options
        )
    if choices.pick is None and number.may_be_a_pair:
        options += _picks(list(split([number], choices.base)), choices)
    return AmbiguousError("This has a decimal comma, or is two numbers.").offering(*options)


def is_it_hexadecimal(document: Document, choices: Choices) -> ReadError | None:
    """A question, if what failed as decimal looks like hex digits with no prefix."""
    if choices.base != 10:
        return None
    try:
        passages = [passage for passage in Scan(document, 16).run() if passage.base == 16]
    except ReadError:
        return None
    if not passages:
        return None
    longest = max(passages, key=lambda passage: passage.stop - passage.start)
    number = Candidate(document, longest.start, longest.stop, 16)
    sample = re.sub(
        rb"[^0-9A-Za-z]", b"", document[number.start : min(number.stop, number.start + 1000)]
    )
    letters = len(re.findall(rb"[A-Za-z]", sample))
    if letters < max(len(sample) * _LEAST_LETTER_SHARE, 1 if len(sample) <= 4 else 2):
        return None
    label = Message("Read it as hexadecimal")
    option = Option(label, number.preview(), replace(choices, base=16), "--base 16")
    return AmbiguousError("This looks like hexadecimal, but has no 0x prefix.").offering(option)

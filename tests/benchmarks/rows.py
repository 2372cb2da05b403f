"""Files of cases, as whole commands, against the Python script that a student would write."""

import random
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.benchmarks.measure import duration, heading, random_text, row, timed

SCRIPT = """import sys
sys.set_int_max_str_digits(0)
with open(sys.argv[1]) as cases:
    next(cases)
    answers = []
    for line in cases:
        a, b = map(int, line.split())
        answers.append({answer})
print("\\n".join(answers))
"""
ANSWERS = {"add": "str(a + b)", "mul": "str(a * b)", "div": "'%d %d' % divmod(a, b)"}


def short_rows():
    rng = random.Random(0)
    return [
        f"{rng.randrange(10**17, 10**18)} {rng.randrange(10**8, 10**18)}" for _ in range(200_000)
    ]


def long_rows():
    return [f"{random_text(100_000, seed)} {random_text(100_000, seed + 10)}" for seed in range(10)]


def main():
    heading("Rows", "ours", "Python", "Ours over Python's")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "cases")
        for title, rows in (
            ("200,000 of 18 digits", short_rows()),
            ("10 of 100,000 digits", long_rows()),
        ):
            path.write_text("\n".join([str(len(rows)), *rows, ""]))
            for name, answer in ANSWERS.items():
                commands = (
                    [sys.executable, "-m", "bigint", name, "--rows", path],
                    [sys.executable, "-c", SCRIPT.format(answer=answer), path],
                )
                runs = [
                    [timed(lambda c=c: subprocess.check_output(c)) for c in commands]
                    for _ in range(3)
                ]
                (ours, our_text), (theirs, their_text) = map(min, zip(*runs, strict=True))
                if our_text != their_text:
                    raise SystemExit(f"The answers of {name} differ.")
                row(f"{name}, {title}", duration(ours), duration(theirs), f"{ours / theirs:.2f}")

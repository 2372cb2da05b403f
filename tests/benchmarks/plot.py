"""Draws docs/speed.svg: text-to-text time against size, on logarithmic axes."""

from math import log10
from pathlib import Path

from tests.benchmarks.peers import contest

SIZES = [10**power for power in range(2, 8)]
JOBS = {"mul": "multiply n by n digits", "div": "divide 2n by n digits", "gcd": "gcd of n digits"}
COLOURS = {"ours": "#2563eb", "GMP": "#d9480f", "decimal": "#2b8a3e"}
TICKS = {-6: "1 µs", -4: "100 µs", -2: "10 ms", 0: "1 s", 2: "100 s"}
PANEL, LEFT, TOP, BOTTOM = 290, 62, 34, 274


def text(x, y, words, anchor="middle", colour="#333"):
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}" fill="{colour}">{words}</text>'


def y_of(power):
    return BOTTOM - (power + 6.5) / 8.5 * (BOTTOM - TOP)


def panel(index, job):
    left, width = LEFT + index * PANEL, PANEL - 36
    xs = [left + step * width / (len(SIZES) - 1) for step in range(len(SIZES))]
    yield text(left + width / 2, 20, JOBS[job])
    for power, label in TICKS.items():
        yield f'<path d="M{left} {y_of(power):.0f}h{width}" stroke="#ddd"/>'
        yield "" if index else text(left - 8, y_of(power) + 4, label, "end")
    for x, label in zip(xs, ("100", "1k", "10k", "100k", "1M", "10M"), strict=True):
        yield text(x, BOTTOM + 18, label)
    figures = [contest(job, size, rounds=1) for size in SIZES]
    for place, (name, colour) in enumerate(COLOURS.items()):
        found = [(x, each[name].best) for x, each in zip(xs, figures, strict=True) if name in each]
        if found:
            points = " ".join(f"{x:.0f},{y_of(log10(seconds)):.0f}" for x, seconds in found)
            yield f'<polyline points="{points}" fill="none" stroke="{colour}" stroke-width="2"/>'
            yield text(left + 6, TOP + 18 + 15 * place, name, "start", colour)


def main():
    width = LEFT + PANEL * len(JOBS)
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} 320" '
        'font-family="sans-serif" font-size="12">',
        f'<rect width="{width}" height="320" fill="white"/>',
        *(part for index, job in enumerate(JOBS) for part in panel(index, job) if part),
        text(width / 2, 312, "n, with the time from decimal text to decimal text; lower is faster"),
        "</svg>\n",
    ]
    (Path(__file__).parents[2] / "docs" / "speed.svg").write_text("\n".join(parts), "utf-8")

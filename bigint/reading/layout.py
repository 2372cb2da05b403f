"""Which layouts are one number, wrapped or grouped, rather than several."""

from bigint.errors import Message
from bigint.reading.survey import ANY, COMMA, DOT, GLUE, NEWLINE, SPACE, TAB, Survey, Widths

LINE_WIDTHS = range(20, 1001)
SPACED_GROUPS = (3, 4, 5, 10)

_BYTE_GROUPS = (2, 8)  # Also usual in other bases.


def explain(survey: Survey, base: int, *, indented: bool = False) -> list[Message] | None:
    """Notices of the wrapping and grouping that make this one number, or None if it isn't one.

    `indented` says that a label or a point takes up part of the first line.
    """
    if not _lines_join(survey, indented) or not is_grouped(survey, base):
        return None
    notices = []
    if (lines := survey.widths[NEWLINE].count) > 1:
        notices.append(Message("joined {count:,} lines", count=lines))
    if survey.within_lines:
        notices.append(Message("joined {count:,} groups", count=survey.widths[ANY].count))
    return notices


def _lines_join(survey: Survey, indented: bool) -> bool:
    if not survey.broken:
        return True
    if survey.continued:
        return False  # Where backslashes join lines, a line without one ends a number.
    # Wrapping by characters leaves grouped lines a few digits uneven.
    spread = 2 if survey.within_lines else 0
    return _is_wrapped(survey.widths[NEWLINE], spread, indented)


def _is_wrapped(lines: Widths, spread: int = 0, indented: bool = False) -> bool:
    width = lines.widest
    if lines.count < 3 or width not in LINE_WIDTHS or width - lines.narrowest > spread:
        return False
    ends = max(lines.first, lines.last)
    # One inner line alone doesn't show a width: an end has to come within a group of it.
    return ends <= width + spread and (lines.count > 3 or indented or ends > width - 10)


def is_grouped(survey: Survey, base: int) -> bool:
    """Whether the gaps inside the lines, if there are any, are all the grouping of one number."""
    kind = survey.within_lines & ~TAB
    if kind in (0, GLUE):
        return True
    if kind not in (SPACE, COMMA, DOT):
        return False
    # A line may have been broken at a separator, which it then stands for, or inside a group.
    for groups in (survey.widths[ANY], survey.widths[kind]):
        if kind == SPACE:
            sizes = SPACED_GROUPS + _BYTE_GROUPS * (base != 10)
            if survey.within_lines & TAB and (groups.count == 2 or survey.digits < LINE_WIDTHS[0]):
                return False  # A row of a spreadsheet.
            if any(_from_right(groups, size) or _from_left(groups, size) for size in sizes):
                return True
            if not survey.broken and _is_wrapped(groups):
                return True
        elif kind == COMMA:
            indian = groups.first <= 2 and groups.inner_are(2) and groups.last == 3
            if indian or _from_right(groups, 3) or _from_right(groups, 4):
                return True
        elif survey.widths[DOT].count > 2 and _from_right(groups, 3):
            return True
    return False


def _from_right(groups: Widths, size: int) -> bool:
    return groups.first <= size and groups.inner_are(size) and groups.last == size


def _from_left(groups: Widths, size: int) -> bool:
    return groups.count > 2 and groups.first == size >= groups.last and groups.inner_are(size)

"""Telling a title, comment or footer from a damaged line of digits.

Every function here looks at one line, which the caller has cut to a bounded length.
"""

import re

from bigint.bases import alphabet

# This many digits in a row, grouped or not, are a number rather than a figure in a sentence.
LONG = 20

_STRETCH = re.compile(r"[0-9](?:[ ,._']?[0-9])*+")
_COMMENT = re.compile(
    r"#+\s+\S|(?://+|;+|%+|--+|/\*+|\(\*+|\*+|!)\s.*[^\W\d]"
    r"|(?:\?|>>>|gp ?>|In ?\[\d+\]:=?|\(%i\d+\))\s+\S"  # What was typed at a prompt.
)
_WORD = re.compile(r"[^\W\d_]{2}|[\u4e00-\u9fff].*[\u4e00-\u9fff]|(?:^|\s)[^\W\d_](?:$|\s)")
_CHECKSUM = re.compile(r"\b(?=(?:[0-9]*+[a-f]){5})[0-9a-f]{32,128}\b", re.IGNORECASE)
_CLOCK = re.compile(
    r"\d{4}-\d\d-\d\d(?:[ T]\d\d:\d\d[\d:.+Z-]*)?|\d\d?/\d\d?/\d{4}|\d\d?:\d\d:\d\d"
)
_FORMULA = re.compile(
    r"[MF]_?\d{1,10}[ :=]*|A\d{6}|(?=.*(?:[!#^]|\*\*))[\d(][\d ()!#^*+/=:-]{1,40}"
)
_FOREIGN = re.compile(r"[^0-9 \t,._'\\]")
_COUNT_OF = re.compile(
    r"[1-9][\d,. ]{0,13}(?:\s(?!is |are |was )[a-z]|\s[A-Z][a-z]{2}|[\u4e00-\u9fff]|m?s\b)|0\.\d"
)
_OMISSION = re.compile(r"omitted|elided|<<\s*[\d,]+\s*>>|省略|^[\[(<].*truncated", re.IGNORECASE)
_BREAKING_OFF = re.compile(
    r"^\.{3,9} ?[^.]|truncated|continued|\d (?:more|further|other) (?:digit|char|line)",
    re.IGNORECASE,
)
_ELLIPSIS = re.compile(r"\d ?\.{2,}|\.{2,} ?\d|^[\[(<]? ?(?:\. ?){3} ?[\])>]?$|\d ?\[\.\.\.\]")
_LEADS_IN = re.compile(r"(?:^[\u2010-\u2015]|^\.{3,9} ?\w.*|[\s=:]\d\.|[\d)] ?[-+*/^×÷])$")


def longest_stretch(line: str) -> int:
    """The digits in the longest figure on a line, not counting checksums."""
    stretches = _STRETCH.findall(_CHECKSUM.sub("", line))
    return max((sum(map(str.isdigit, stretch)) for stretch in stretches), default=0)


def is_comment(line: str) -> bool:
    return bool(_COMMENT.match(line))


def is_formula(line: str) -> bool:
    """Whether this is a title with no words, such as 2^127 − 1, 1000! or M127."""
    return bool(_FORMULA.fullmatch(line)) and longest_stretch(line) < LONG


def is_prose(line: str, base: int = 10) -> bool:
    """Whether a line is words or decoration, rather than digits with something wrong in them."""
    if _CLOCK.fullmatch(line) or is_comment(line):
        return True
    digits = sum(map(str.isdigit, line))
    if _strays(line, max(base, 16)) <= 2 and " " not in line and line.count(":") >= 2:
        return False  # Hex bytes.
    if not digits:
        return True
    if (len(line) >= 16 and _strays(line, max(base, 16)) <= 2) or re.fullmatch(
        r"\w{20,}", line, re.ASCII
    ):
        return False  # Digits of some other base.
    foreign = len(_FOREIGN.findall(_CHECKSUM.sub("checksum", line)))
    if digits >= LONG and foreign < max(6, min(digits // 4, 20)):
        return False
    if line[0].isdigit() and line[-1].isdigit() and foreign <= 3 and " " not in line:
        return False
    least = 2 if any(map(str.isalpha, line)) else 4
    return foreign >= least or (digits < 10 and bool(re.fullmatch(r"[\d.,]+ \w", line)))


def _strays(line: str, base: int) -> int:
    allowed = alphabet(base).decode() + " \t:"
    return sum(character not in allowed for character in line)


def may_end_digits(line: str, base: int) -> bool:
    """Whether a line of prose, coming right after digits, might be a damaged last line of them."""
    if is_comment(line) or _CLOCK.match(line) or line in ('"', "`", "]", "}", ")", "#", "=", "*"):
        return False
    if line[0].isdigit():
        return not _COUNT_OF.match(line)
    strays = _strays(line, base)
    return " " not in line and (strays <= 1 or 2 * strays <= len(line))


def leads_into_digits(line: str) -> bool:
    """Whether a line is a dash or an ellipsis, or ends in “3.” or an operator."""
    return bool(_LEADS_IN.search(line)) and not is_comment(line)


def find_omission(line: str, *, is_words: bool, after_digits: bool = False) -> int | None:
    """Where a line says that digits were left out. Among words, an ellipsis needn't mean that."""
    found = _OMISSION.search(line) or (_BREAKING_OFF.search(line) if after_digits else None)
    if not found and not (is_words and _WORD.search(line)):
        found = _ELLIPSIS.search(line)
    return len(line[: found.start()].encode()) if found else None

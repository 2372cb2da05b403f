"""Bytes or text to a number, a question or a refusal. `reader` runs these stages in order:

    sources, decoding, document   Unpack and decode the input into plain text.
    positions                     Take out a column of positions beside the digits.
    lines                         Say what each line is, by the table in `forms`.
    blocks                        Gather lines of digits into blocks, and set the text aside.
    layout                        Say whether a block is one number, from its `survey`.
    lists                         Otherwise, take it apart into several.
    questions                     Ask about whatever is left in doubt.

Digits are dropped only by a row of `forms`, and glued together only by a rule of `layout`.
"""

# The lines and the spaced groups that join into one number. The writer keeps to them.
LINE_WIDTHS = range(20, 1001)
SPACED_GROUPS = (3, 4, 5, 10)

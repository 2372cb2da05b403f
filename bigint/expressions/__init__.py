"""The expression language: `tokens`, then `parser`, then `evaluation`.

`typed` decides whether a text is a number or an expression, and `script` runs many lines.
"""

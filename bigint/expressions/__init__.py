"""The expression language: tokens, the parser and evaluation."""

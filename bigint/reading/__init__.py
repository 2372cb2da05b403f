"""Bytes or text to a number, a question or a refusal."""

"""Unsigned arithmetic on arrays of decimal limbs, one algorithm a file. Start with base.py."""

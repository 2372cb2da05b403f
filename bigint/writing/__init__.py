"""A value to text, slices of it, and files."""

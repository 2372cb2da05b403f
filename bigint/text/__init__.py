"""Numbers as people write them: reading, writing and expressions. Start with reader.py."""

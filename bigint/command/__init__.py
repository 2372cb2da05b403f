"""The parts of the `bigint` command."""

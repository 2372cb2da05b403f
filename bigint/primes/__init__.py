"""Primes, factors and modular powers. This is FLINT's part of the calculator.

`testing`, `factoring` and `searching` are tasks on Python's ints: generators that report as they
go. `running` takes one through, in a child process if need be. `functions` joins them to BigInt.
"""

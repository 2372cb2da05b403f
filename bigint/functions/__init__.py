"""Number theory and combinatorics, on top of BigInt."""

"""The column methods as steps, for the window and the terminal alike."""

METHODS = ("add", "sub", "mul", "div")
LIMB_DIGITS = range(1, 10)

"""Widgets show state and pass on intent."""

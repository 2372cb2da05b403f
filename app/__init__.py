"""The desktop program. It has no arithmetic and no number parsing, and nothing here is public."""

from pathlib import Path

TITLE = "BigInt Calculator"

# A wheel or an executable carries the resources inside this package; a checkout, beside it.
_INSIDE = Path(__file__).parent / "resources"
RESOURCES = _INSIDE if _INSIDE.is_dir() else Path(__file__).parent.parent / "resources"

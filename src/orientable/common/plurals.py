"""Writing a number with its noun in the singular or the plural, for messages."""


def counted(number: int, noun: str) -> str:
    """Such as "1 cycle" or "3 cycles"."""
    return f"1 {noun}" if number == 1 else f"{number} {noun}s"

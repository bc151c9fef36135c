"""Warnings to the user, and the wording of numbers in messages."""


# Warnings to the user, which go to stderr unless logging has been set up.


def notify(message: str) -> None:
    import logging

    logging.getLogger("orientable").warning("%s", message)


# Writing a number with its noun in the singular or the plural, for messages.


def counted(number: int, noun: str) -> str:
    """Such as "1 cycle" or "3 cycles"."""
    return f"1 {noun}" if number == 1 else f"{number} {noun}s"

"""Warnings to the user, which go to stderr unless logging has been set up."""


def notify(message: str) -> None:
    import logging

    logging.getLogger("orientable").warning("%s", message)

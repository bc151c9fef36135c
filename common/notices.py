"""What the user should hear, though nothing failed. Unless logging is set up, it is on stderr."""


def notify(message: str) -> None:
    import logging

    logging.getLogger("orientable").warning("%s", message)

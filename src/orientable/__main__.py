"""Lets `python -m orientable` run the `orientable` command."""

from .cli import main

if __name__ == "__main__":
    main()

"""`python -m orientable` is the `orientable` command."""

from .cli import main

if __name__ == "__main__":
    main()

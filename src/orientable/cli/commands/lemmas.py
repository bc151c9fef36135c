"""The command `lemmas`, which lists the proved lemmas."""

from typing import Annotated

import typer

from ..options import Json, print_json, say


def lemmas(
    word: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[WORD]...",
            help="A term to search for, such as weight, or the name of a lemma. By default, all "
            "the lemmas are listed.",
        ),
    ] = None,
    as_json: Json = False,
) -> None:
    """List or search the proved lemmas that your own proofs may cite.

    With no WORD, each lemma is listed on one line. With a WORD, the lemmas that
    mention it are printed in full, and the exit status is 1 if there are none.

    Example:
      orientable lemmas weight
    """
    from orientable import proofs_check

    wanted = " ".join(word or ())
    found = proofs_check.lemmas(wanted)
    if as_json:
        print_json([{"id": x.id, "claim": x.claim, "text": str(x)} for x in found])
    elif wanted:
        for lemma in found:
            print(lemma, end="\n\n")
    else:
        print(*(f"{lemma.id}: {lemma.claim}" for lemma in found), sep="\n")
    if not found:
        say(f"no lemma mentions {wanted!r}; `orientable lemmas` lists them all")
        raise typer.Exit(1)

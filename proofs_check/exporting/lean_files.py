"""Laying out proofs for Lean: in one file that stands alone, or in a folder that Lake builds."""

import re
from collections.abc import Iterable
from importlib.resources import files
from typing import NamedTuple

from orientable.common.errors import LimitError

from ..kernel.rules import Proved
from ..logic.symbolic_numbers import Modulus
from ..proving.proved_lemmas import Lemma
from ..statements import summary
from .lean_proofs import LemmaProof, lemma_of
from .lean_terms import LeanError, Notions, Writer, comment, variable_name

MARK = "Written by the package orientable."

_OPENING = """\
set_option autoImplicit false
set_option linter.all false
set_option maxHeartbeats 2000000
set_option maxRecDepth 100000
noncomputable section
open Orientable
"""
_LAKEFILE = f"""\
# {MARK} To check the proofs, run `lake build` in this folder.
name = "proofs"
defaultTargets = ["Claims"]

[[lean_lib]]
name = "Claims"

[[lean_lib]]
name = "Orientable"
"""
_RESERVED = re.compile(
    r"[a-z]+|set_option|.*_(rules|cat|elab|expr|reducible|decl|lt)|\w*\W.*|[A-Z].*|\d.*|_"
)


class _Proof(NamedTuple):
    name: str  # of its namespace, and of its file
    cited: list[str]
    text: str


class LeanProject:
    """Some claims, with the notions and the lemmas that they share."""

    def __init__(self) -> None:
        self._notions = Notions()
        self._proofs: dict[Proved, _Proof] = {}
        self._claims: dict[str, tuple[str, str]] = {}  # by name: the proof's name, and the theorem

    def add(self, name: str, claim: str, lemma: Lemma) -> None:
        """Add a proved lemma, as a theorem of this name."""
        proof = self._proof_of(lemma.proved)
        name = _quoted(name)
        while name in self._claims:
            name = _quoted(name.strip("«»") + "'")
        sentence, writer = lemma.sentence, Writer(self._notions, {})
        parameters = {
            x: p.term for x, p in sentence.parameters.items() if not isinstance(p, Modulus)
        }
        for letter, x in parameters.items():
            writer.names[x] = variable_name(letter, writer.names.values())
        values = map(writer.text, sorted(sentence.formula.variables, key=lambda x: x.value))
        self._claims[name] = (
            proof.name,
            (
                f"{comment(claim)}theorem {name} [Alphabet]{writer.binders(parameters.values())} :\n"
                f"    {writer.lines(sentence.formula)} :=\n"
                f"  {' '.join([f'Orientable.Proofs.{proof.name}.statement', *values])}\n"
            ),
        )

    def as_one_file(self) -> str:
        parts = [comment(f"{MARK} The claim is the last theorem."), _prelude(), _OPENING]
        parts += [self._defined(), *(x.text for x in self._proofs.values())]
        return "\n".join([*parts, *(theorem for _, theorem in self._claims.values())])

    def as_folder(self) -> dict[str, str]:
        """The text of each file, by its path."""
        texts = {"Orientable/Prelude": _prelude()}
        texts["Orientable/Notions"] = _importing(["Prelude"], self._defined())
        for name, cited, text in self._proofs.values():
            needed = ["Notions", *(f"Proofs.{x}" for x in cited)]
            texts[f"Orientable/Proofs/{name}"] = _importing(needed, text)
        theorems = (f"{text}#print axioms {name}\n" for name, (_, text) in self._claims.items())
        proofs = (f"Proofs.{name}" for name, _ in self._claims.values())
        texts["Claims"] = _importing(["Notions", *proofs], "\n".join(theorems))
        marked = {f"{path}.lean": comment(MARK) + text for path, text in texts.items()}
        return marked | {"lakefile.toml": _LAKEFILE}

    def _defined(self) -> str:
        return _in_namespace(
            "Orientable", "\n".join([*self._notions.definitions, *self._notions.laws])
        )

    def _proof_of(self, whole: Proved) -> _Proof:
        if whole not in self._proofs:
            lemma, cited = lemma_of(whole), dict[str, None]()
            assert lemma

            def cite(other: Proved) -> str:
                cited[name := self._proof_of(other).name] = None
                return f"Proofs.{name}.normal"

            try:
                steps = LemmaProof(lemma, whole, self._notions, cite).text
            except LeanError as error:
                raise LimitError(f"{lemma.name} cannot be written for Lean: {error}") from None
            name = f"P{len(self._proofs)}_" + re.sub(r"[^A-Za-z0-9]+", "_", lemma.name)[:60]
            about = comment(f"{lemma.name}: {summary(lemma.sentence.source)}")
            text = about + _in_namespace(f"Orientable.Proofs.{name}", steps)
            self._proofs[whole] = _Proof(name, list(cited), text)
        return self._proofs[whole]


def _prelude() -> str:
    return (files(__package__) / "Prelude.lean").read_text(encoding="utf-8")


def _importing(modules: Iterable[str], text: str) -> str:
    imports = "".join(f"import Orientable.{module}\n" for module in dict.fromkeys(modules))
    return f"{imports}\n{_OPENING}\n{text}"


def _in_namespace(name: str, text: str) -> str:
    return f"namespace {name}\nvariable [Alphabet]\n\n{text}\nend {name}\n"


def _quoted(name: str) -> str:
    """A name for Lean, in quotes unless it is surely none of Lean's own words."""
    name = re.sub(r"[«»\s]", "_", name)
    is_plain = re.fullmatch(r"[a-z][A-Za-z0-9]*(_[A-Za-z0-9]+)+", name) and not _RESERVED.fullmatch(
        name
    )
    return name if is_plain else f"«{name}»"

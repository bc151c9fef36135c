"""Laying out proofs for Lean: in one file that stands alone, or in a folder that Lake builds."""

import re
from collections.abc import Iterable
from importlib.resources import files
from typing import NamedTuple

from orientable.common.errors import LimitError

from ..check_isolation import one_at_a_time
from ..kernel.rules import Proved
from ..logic.symbolic_numbers import Modulus
from .lean_notions import Notions
from .lean_proofs import LemmaProof, without_idle_remainders
from .lean_terms import LeanError, Writer, comment, unknowns_of, variable_name
from .needed_reasons import note_of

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
# Those of Lean's keywords that Python would allow, and that a claim might be called.
_KEYWORDS = """_ abbrev at attribute axiom by calc catch coinductive def deriving div do elab end
example exists export extends forall fun generalizing have hiding include inductive infix initialize
instance let local macro match matches meta mod mod_cast mut mutual namespace notation omit opaque
open partial postfix prefix private protected public renaming repeat scoped seal section show sorry
structure suffices syntax then theorem universe unless unsafe until using variable where Prop Sort
Type"""


class _Proof(NamedTuple):
    name: str  # of its namespace, and of its file
    cited: list[str]
    text: str


class _Claim(NamedTuple):
    proof: str  # its name
    about: str
    theorem: str


class LeanProject:
    """Some claims, with the notions and the lemmas that they share."""

    def __init__(self) -> None:
        self.notions = Notions()
        self._proofs: dict[Proved, _Proof] = {}
        self._claims: dict[str, _Claim] = {}

    @one_at_a_time()
    def add(self, name: str, claim: str, whole: Proved) -> None:
        """Add the whole proof of a lemma, as a theorem of this name. `claim` is it in words."""
        proof, sentence = self._proof_of(whole), note_of(whole).sentence
        name = re.sub(r"[«»\s]", "_", name)
        while _quoted(name) in self._claims:
            name += "'"
        writer = Writer(self.notions.name_of)
        for letter, x in sentence.parameters.items():
            if not isinstance(x, Modulus):
                writer.names[x.term] = variable_name(letter, writer.names.values())
        formula = without_idle_remainders(sentence.formula)
        arguments = [writer.text(x) for x in unknowns_of(sentence.formula)]
        if not sentence.ranges:
            formula, arguments = formula.args[1], [*arguments, "trivial"]
        self.notions.mark_as_stated(formula)
        theorem = (
            f"theorem {_quoted(name)} [Alphabet]{writer.binders(writer.names)} :\n"
            f"    {writer.lines(formula)} :=\n"
            f"  {' '.join([f'Orientable.Proofs.{proof.name}.statement', *arguments])}\n"
        )
        self._claims[_quoted(name)] = _Claim(proof.name, comment(claim), theorem)

    def as_one_file(self) -> str:
        parts = [comment(f"{MARK} The claim is the last theorem."), _prelude(), _OPENING]
        parts += [
            _in_namespace("Orientable", self.notions.text),
            *(proof.text for proof in self._proofs.values()),
        ]
        theorems = (about + theorem for _, about, theorem in self._claims.values())
        return "\n".join([*parts, "namespace Claims\n", *theorems])

    def as_folder(self) -> dict[str, str]:
        """The text of each file, by its path."""
        texts = {"Orientable/Prelude": _prelude()}
        texts["Orientable/Notions"] = _importing(
            ["Prelude"], _in_namespace("Orientable", self.notions.text)
        )
        for name, cited, text in self._proofs.values():
            needed = ["Notions", *(f"Proofs.{x}" for x in cited)]
            texts[f"Orientable/Proofs/{name}"] = _importing(needed, text)
        proofs = (f"Proofs.{claim.proof}" for claim in self._claims.values())
        theorems = (  # protected, so that a claim's name hides no notion from the next claim
            f"{about}protected {theorem}#print axioms Claims.{name}\n"
            for name, (_, about, theorem) in self._claims.items()
        )
        texts["Claims"] = _importing(
            ["Notions", *proofs], "\n".join(["namespace Claims\n", *theorems])
        )
        marked = {f"{path}.lean": comment(MARK) + text for path, text in texts.items()}
        return marked | {"lakefile.toml": _LAKEFILE}

    def _proof_of(self, whole: Proved) -> _Proof:
        if whole not in self._proofs:
            lemma, cited = note_of(whole), list[str]()

            def cite(other: Proved) -> str:
                cited.append(self._proof_of(other).name)
                return f"Proofs.{cited[-1]}.normal"

            try:
                steps = LemmaProof(whole, self.notions.name_of, cite).text
            except LeanError as error:
                raise LimitError(f"{lemma.name} cannot be written for Lean: {error}") from None
            name = f"P{len(self._proofs)}_" + re.sub(r"[^A-Za-z0-9]+", "_", lemma.name)[:60]
            text = _in_namespace(f"Orientable.Proofs.{name}", steps)
            self._proofs[whole] = _Proof(name, cited, text)
        return self._proofs[whole]


def _prelude() -> str:
    return (files(__package__) / "Prelude.lean").read_text(encoding="utf-8")


def _importing(modules: Iterable[str], text: str) -> str:
    imports = "".join(f"import Orientable.{module}\n" for module in dict.fromkeys(modules))
    return f"{imports}\n{_OPENING}\n{text}"


def _in_namespace(name: str, text: str) -> str:
    return f"namespace {name}\nvariable [Alphabet]\n\n{text}\nend {name}\n"


def _quoted(name: str) -> str:
    is_plain = re.fullmatch(r"[A-Za-z_][A-Za-z0-9_']*", name) and name not in _KEYWORDS.split()
    return name if is_plain else f"«{name}»"

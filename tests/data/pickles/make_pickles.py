"""Pickle an object of each public class, and each public name, with the installed release.

Run `python make_pickles.py COMMIT.pickle.gz` where a release is installed. The file maps each
expression to its pickle and to the attributes that the object had, as text. An expression that the
release cannot evaluate is left out.
"""

import gzip
import importlib
import pickle
import sys
from contextlib import suppress
from types import ModuleType

PARTS = "algebra constructions sweeps plots proofs_check"
PARTS += " proofs_check.logic proofs_check.domains proofs_check.strategies"
MODULES = ["orientable", *(f"orientable.{part}" for part in PARTS.split())]

INSTANCES = """
    Ring("0112", q=3)
    Word([0, 11, 300], q=301)
    Mirror([1, 0, 2])
    verify("001011")
    verify("0101", n=3)
    verify("0110", n=2).collision
    generate(q=4, n=3)
    generate(q=4, n=3).certificate
    generate(q=3, n=4, kind="special").certificate
    generate(q=3, n=6, method="lempel", starter="0112", starter_order=4, beta=2)
    generate(q=3, n=40, starter="0112", starter_order=4)
    generate(q=2, n=8, max_run=3, avoid="01010")
    generate(alphabet="ATCG", n=3, kind="complement")
    Track("001011", acyclic=True)
    Track("001011").locate("10011")
    Track("001011").locate_many(["10011", "00101"])
    maximum(q=5, n=3)
    maximum(q=2, n=8, method="centres").certificate
    algebra.D_beta(2) @ algebra.A
    algebra.linear_morphism([1, 1, 1])
    algebra.A.lifts(Ring("012", q=3))
    algebra.A.predict(Ring("012", q=3))
    algebra.block_morphism([[0, 1], [1, 0]])
    algebra.symbolic_ring([1, 2])
    algebra.DeBruijnGraph(q=2, n=3)
    algebra.runs(Ring("0112", q=3))[1]
    constructions.longest(q=3, n=3)
    constructions.d_recursion(Ring("0112", q=3), starter_order=3, n=5, beta=2)
    constructions.a_recursion(Ring("0112", q=3), starter_order=4, n=5).steps[0]
    constructions.stitch(Ring("001112", q=5), n=3)
    constructions.Recursion(Ring("0112", q=3), starter_order=3, n=31)
    next(constructions.Recursion(Ring("0112", q=3), starter_order=3, n=31).levels())
    constructions.necklace_ring(q=3, n=4)
    sweeps.table(q=3, n=3, executor=1)[0]
    sweeps.table(q=3, n=3, executor=1)[0].published
    proofs_check.statement("table-1").check()
    proofs_check.statement("table-1").check().evidence[0]
    proofs_check.statement("4.11").check()
    proofs_check.find_formula(n=2, odd=True)
    proofs_check.find_formula(n=3, odd=False).certificate
    proofs_check.find_formula(n=3, odd=False).certificate.check()
    proofs_check.Proof()
    proofs_check.Proof().given("it is", (1, 1))
    proofs_check.domains.Domain(range)
    proofs_check.Statement(id="a", claim="b", domain=None, conclusion=bool)
    OrientableError("text")
    InputError("text")
    HypothesisError("text")
    LimitError("text")
    ImpossibleError("text")
    NotFoundError("text")
    AbsentError("text")
    AmbiguousError("text")
"""


def namespace():
    for name in MODULES:
        with suppress(ImportError):
            importlib.import_module(name)
    package = sys.modules["orientable"]
    return vars(package) | {"orientable": package}


def instances():
    return [line.strip() for line in INSTANCES.strip().splitlines()]


def attributes(value):
    """The repr of each public attribute that is no method, or the error that reading it raises."""
    found = {"type": type(value).__name__}
    for name in [] if isinstance(value, type) else dir(value):
        try:
            if not name.startswith("_") and not callable(getattr(value, name)):
                found[name] = repr(getattr(value, name))
        except ValueError as error:
            found[name] = type(error).__name__
    return found


def public_names():
    for module in filter(sys.modules.__contains__, MODULES):
        for name in sys.modules[module].__all__:
            if not isinstance(getattr(sys.modules[module], name), ModuleType):
                yield f"{module}.{name}"


if __name__ == "__main__":
    names, pickles = namespace(), {}
    for expression in [*instances(), *public_names()]:
        try:
            value = eval(expression, names)
            pickles[expression] = pickle.dumps(value), attributes(value)
        except Exception as error:
            print(f"left out {expression}: {error}")
    with open(sys.argv[1], "wb") as file:
        file.write(gzip.compress(pickle.dumps(pickles), mtime=0))

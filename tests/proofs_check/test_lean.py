"""Lean accepts the proofs that are exported, and rejects what is false."""

import re
import subprocess

import pytest

from orientable.algebra import D
from orientable.common.errors import InputError, LimitError
from orientable.proofs_check import lemmas, statement, theorem
from orientable.proofs_check.exporting import lean_proofs
from orientable.proofs_check.exporting.lean_files import LeanProject
from orientable.proofs_check.kernel import rules
from orientable.proofs_check.logic import Integer, Order, Periodic, implies, period, valid
from support import command, needs_lean, run_lean

STANDARD_AXIOMS = {"propext", "Classical.choice", "Quot.sound"}

# Small lemmas that use every rule between them.
SAMPLE = """one_product multiples period_divides one_or_two by_the_last_symbol size_under_reversal
A-reverse period-recurrence"""


@theorem()
def lifts(t: Periodic, n: Order):
    return implies(valid(D(t), n=n), valid(t, n=n + 1, kind="negative"))


@theorem()
def same_period(s: Periodic):
    return period(s.reverse()) == period(s)


def axioms_in(output):
    """The axioms of each theorem, as Lean reports them."""
    found = re.findall(r"'Claims\.(\S+)' (?:depends on axioms: \[(.*?)\]|does not)", output, re.S)
    return {name.strip("«»"): set(re.findall(r"[\w.]+", axioms)) for name, axioms in found}


def build(folder):
    done = subprocess.run(["lake", "build"], cwd=folder, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stdout[-3000:] + done.stderr
    return axioms_in(done.stdout)


@pytest.fixture(scope="module")
def sample():
    project, by_name = LeanProject(), {x.id: x for x in lemmas()}
    for claim in [*map(by_name.get, SAMPLE.split()), statement("4.10"), lifts]:
        project.add(claim.id, claim.claim, claim.lemma.proved)
    return project.as_folder()


@pytest.mark.slow
def test_the_sample_uses_every_rule(sample):
    proofs = "".join(text for path, text in sample.items() if "Proofs" in path)
    axioms = {name for name, x in vars(rules).items() if hasattr(x, "__wrapped__")}
    assert len(axioms) == 19
    assert set(re.findall(r"Rule\.(\w+)", proofs)) >= axioms


@pytest.mark.slow
def test_a_proof_declares_nothing_that_could_change_a_statement(sample):
    allowed = "-- import set_option noncomputable open namespace variable def theorem end"
    for path, text in sample.items():
        assert not re.search(r"\b(axiom|sorry|native_decide)\b", text)
        if "Proofs" in path:
            assert set(re.findall(r"^\S+", text, re.M)) <= set(allowed.split())


@needs_lean
@pytest.mark.slow
def test_lean_accepts_the_sample_with_its_standard_axioms(sample, tmp_path):
    for path, text in sample.items():
        (tmp_path / path).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / path).write_text(text, encoding="utf-8")
    axioms = build(tmp_path)
    assert set(axioms) == {*SAMPLE.split(), "4.10", "lifts"}
    assert all(used <= STANDARD_AXIOMS for used in axioms.values())


def test_the_file_ends_with_a_theorem_that_reads_like_the_claim():
    assert lifts.check().lean().splitlines()[-3:-1] == [
        "theorem lifts [Alphabet] (t : Periodic) (n : Int) :",
        "    1 ≤ n → (t.D_beta 1).valid_orientable n → t.valid_negative (n + 1) :=",
    ]


@needs_lean
@pytest.mark.slow
def test_lean_accepts_one_file_and_rejects_it_once_falsified(tmp_path):
    text = lifts.check().lean()
    accepted, output = run_lean(f"{text}#print axioms lifts\n", tmp_path)
    assert accepted and axioms_in(output) == {"lifts": STANDARD_AXIOMS}
    for true, false in [
        ("t.valid_negative (n + 1) :=", "t.valid_negative n :="),
        ("≡ 0 - u.symbol (j + n - 1 - k)", "≡ 0 - u.symbol (j + n - k)"),  # in a definition
    ]:
        assert text.count(true) == 1
        accepted, output = run_lean(text.replace(true, false), tmp_path)
        assert not accepted and "mismatch" in output


@needs_lean
@pytest.mark.slow
@pytest.mark.parametrize("fault", ["Rule.product_sign", "`grind` failed"])
def test_lean_rejects_a_proof_from_an_unsound_kernel(fault, monkeypatch, tmp_path):
    @theorem()
    def never_negative(a: Integer, b: Integer):
        return a * b >= 0

    def product_sign(a, b):
        return a * b >= 0

    if fault == "Rule.product_sign":
        monkeypatch.setattr(rules, "product_sign", rules._axiom(product_sign))
    else:
        monkeypatch.setattr(rules.Problem, "is_unsatisfiable", lambda *_: True)
    sentence, project = never_negative.lemma.sentence, LeanProject()
    sign = rules.product_sign(*(x.term for x in sentence.parameters.values()))
    proved = rules.deduce(sentence.formula, [sign], 10**6)
    project.add("never_negative", "", rules.noted(proved, never_negative.lemma))
    accepted, output = run_lean(project.as_one_file(), tmp_path)
    assert not accepted and fault in output


def test_a_step_that_cannot_be_exported_is_named(monkeypatch):
    monkeypatch.delitem(lean_proofs._ARGUMENTS, "period_law")
    with pytest.raises(LimitError, match=r"cannot be written for Lean: .* the rule period_law"):
        same_period.check().lean()


@pytest.mark.parametrize(("name", "reason"), [("3.5", "not proved"), ("5.1", "case by case")])
def test_a_result_without_a_proof_says_why(name, reason):
    with pytest.raises(InputError, match=f"has no proof for Lean, since .*{reason}"):
        statement(name).check().lean()


CLAIMS = '''
from orientable.proofs_check import theorem
from orientable.proofs_check.logic import *

def claim(name):
    @theorem(id=name)
    def function(fun: Integer, s: Periodic, λ: Word, mod: Residue):
        """-/ axiom bad : False
        #eval 1 » """
        return (s.shift(fun)[0] + mod == mod + s[fun]) & (gcd(λ.length, 2) >= 0)
    return function

a, b, c, d, e, f = map(claim, ["gcd", "theorem", "trivial", "x» : False := sorry --", "q", "end"])
'''


@needs_lean
@pytest.mark.slow
def test_the_command_writes_a_folder_in_which_any_name_stays_a_name(tmp_path):
    (tmp_path / "mine.py").write_text(CLAIMS, encoding="utf-8")
    for _ in range(2):  # the second run replaces the files of the first
        done = command("check", tmp_path / "mine.py", "5.1", "--lean", tmp_path / "proofs")
        assert "wrote 6 proofs" in done.stderr and "case by case: 5.1" in done.stderr
    axioms = build(tmp_path / "proofs")
    assert len(axioms) == 6 and all(used <= STANDARD_AXIOMS for used in axioms.values())


def test_the_command_leaves_another_project_alone(tmp_path):
    (tmp_path / "lakefile.toml").write_text("mine")
    done = command("check", "4.10", "--lean", tmp_path)
    assert done.returncode == 2 and "lakefile.toml was not written by --lean" in done.stderr
    assert [x.read_text() for x in tmp_path.iterdir()] == ["mine"]

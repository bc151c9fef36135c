"""Reach the verdict on a conjecture, from its listed cases and its samples."""

import time
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from tempfile import TemporaryDirectory
from typing import Any

import hypothesis
from hypothesis import configuration

from orientable.algebra.galois_fields import is_prime

from .claims import Claim, Predicate, answer
from .domains import Case, shown
from .verdicts import Evidence, Result, scope_of_tests

SAMPLES = 80  # for each unit of effort
PRIME_FIELD_CASES = 40
REPEATS = 20  # second looks, to catch a claim that is not deterministic
REPEAT_SECONDS = 0.05  # a slow claim gets fewer; the verdict on a deterministic one is the same


class _RefutedError(Exception):
    """Stops a search at its first failure."""


class _BrokenError(Exception):
    """The claim's own code raised, or gave two answers for one case."""


@contextmanager
def _blamed_on(case: Case) -> Iterator[None]:
    try:
        yield
    except Exception as error:
        raise _BrokenError(f"{type(error).__name__} at {shown(case)}: {error}") from error


@contextmanager
def _own_storage() -> Iterator[None]:
    """Hypothesis would otherwise leave a folder `.hypothesis` in the working directory."""
    usual: Any = configuration.storage_directory(intent_to_write=False)
    with TemporaryDirectory() as folder:
        configuration.set_hypothesis_home_dir(folder)
        try:
            yield
        finally:
            configuration.set_hypothesis_home_dir(getattr(usual, "path", usual))


@dataclass
class CaseTally:
    """Tests a claim on cases up to the first failure, and counts them as one kind of evidence."""

    claim: Claim
    conclusion: Predicate | None = None
    tried: int = 0
    met: list[Case] = field(default_factory=list)
    by_case: Counter[str] = field(default_factory=Counter)
    failure: tuple[Case, str] | None = None

    def visit(self, case: Case) -> None:
        with _blamed_on(case):
            applies = self.claim.applies(case)
            why = self.claim.failure(case, self.conclusion) if applies else None
            names = [
                name
                for name, test in self.claim.cases.items()
                if applies and answer(test, case, is_a_filter=True)
            ]
        if self.failure is None:  # what comes after is Hypothesis shrinking
            self.tried += 1
            if applies:
                self.met.append(case)
            self.by_case.update(names)
        if why is not None:
            self.failure = case, why
            raise _RefutedError

    def run_through(self, cases: Iterable[Case]) -> None:
        with suppress(_RefutedError):
            for case in cases:
                self.visit(case)
        self.repeat()

    def repeat(self) -> None:
        """Evaluate the failure again, or else some of the cases that passed."""
        if self.failure:
            cases = [self.failure[0]] * REPEATS
        else:
            cases = self.met[:: 1 + len(self.met) // REPEATS]
        deadline = time.monotonic() + REPEAT_SECONDS
        for case in cases:
            with _blamed_on(case):
                applies = self.claim.applies(case)
                fails = applies and self.claim.failure(case, self.conclusion) is not None
            if not applies or fails != bool(self.failure):
                raise _BrokenError(f"the claim is not deterministic at {shown(case)}")
            if time.monotonic() > deadline:
                break

    def sample(self, strategy: Any, count: int, seed: int) -> None:
        @hypothesis.seed(seed)
        @hypothesis.settings(
            max_examples=count,
            database=None,
            deadline=None,
            phases=[hypothesis.Phase.generate, hypothesis.Phase.shrink],
            report_multiple_bugs=False,
            suppress_health_check=list(hypothesis.HealthCheck),
            verbosity=hypothesis.Verbosity.quiet,
        )
        @hypothesis.given(strategy)
        def trial(case: Case) -> None:
            self.visit(case)

        try:
            with _own_storage(), suppress(_RefutedError, hypothesis.errors.Unsatisfiable):
                trial()
        except hypothesis.errors.Flaky as error:
            where = f" at {shown(self.failure[0])}" if self.failure else ""
            raise _BrokenError(f"the claim is not deterministic{where}") from error
        if self.failure:
            self.repeat()

    def evidence(self, kind: Any, scope: str) -> Evidence:
        by_case = {name: self.by_case[name] for name in self.claim.cases}
        return Evidence(kind, scope, self.tried, len(self.met), by_case)


def check_claim(claim: Claim, *, effort: int, seed: int) -> Result:
    """Run all the tests of a conjecture, and return the verdict."""
    evidence: list[Evidence] = []

    def result(verdict: Any, scope: str, **more: Any) -> Result:
        return result_of(claim, verdict, scope, evidence, **more)

    try:
        failure = _search(claim, effort, seed, evidence)
    except _BrokenError as error:
        return result("error", "nothing", detail=str(error))
    if failure:
        case, why = failure
        how = "shrunk from a sample of" if evidence[-1].kind == "sampled" else "the least among"
        if evidence[-1].kind == "galois":
            where = shown(claim.needed(case))
            return result("error", "nothing", detail=f"galois disagrees at {where}")
        scope = f"{how} {evidence[-1].scope}"
        return result("refuted", scope, detail=why or None, counterexample=case)
    counted = [e for e in evidence if e.kind in ("exhaustive", "sampled")]
    empty = [name for name in claim.cases if not any(e.by_case[name] for e in counted)]
    if not any(e.met for e in counted):
        return result(
            "error", "nothing", detail="no case met the hypotheses, so nothing was checked"
        )
    if empty:
        gap = f"no case fell under {', '.join(empty)}, so that was not checked"
        return result("error", "nothing", detail=gap)
    if claim.domain.complete:
        scope = f"a finite claim, checked in full: {counted[0].scope}"
        return result("proved", scope, basis="finite")
    return result("holds", scope_of_tests(evidence))


def result_of(
    claim: Claim,
    verdict: Any,
    scope: str,
    evidence: list[Evidence],
    counterexample: Case | None = None,
    **more: Any,
) -> Result:
    """The `Result` for a claim, with any counterexample written out as values and as Python."""
    if counterexample is not None:
        more["case"] = shown(claim.needed(counterexample))
        more["counterexample"] = _program(claim, counterexample)
    return Result(
        id=claim.id,
        claim=claim.claim,
        hypotheses=tuple(claim.hypotheses),
        verdict=verdict,
        expected=claim.expected,
        scope=scope,
        evidence=tuple(evidence),
        **more,
    )


def _search(
    claim: Claim, effort: int, seed: int, evidence: list[Evidence]
) -> tuple[Case, str] | None:
    """Add each kind of concrete evidence in turn, up to the first failure."""
    listed = CaseTally(claim)
    cases, scope = claim.domain.listing(effort)
    listed.run_through(cases)
    evidence.append(listed.evidence("exhaustive", scope))
    if listed.failure:
        return listed.failure
    if claim.over_prime_field:
        second = CaseTally(claim, claim.over_prime_field)
        prime = [case for case in listed.met if is_prime(case["q"])]
        second.run_through(prime[:: 1 + len(prime) // (PRIME_FIELD_CASES * effort)])
        evidence.append(second.evidence("galois", "evenly spaced listed cases with prime q"))
        if second.failure:
            return second.failure
    if claim.domain.sampling:
        sampled = CaseTally(claim)
        strategy, scope = claim.domain.sampling()
        sampled.sample(strategy, SAMPLES * effort, seed)
        evidence.append(sampled.evidence("sampled", f"{scope}, seed {seed}"))
        return sampled.failure
    return None


def _program(claim: Claim, case: Case) -> str:
    """Python code that evaluates the claim at a counterexample."""
    values = shown(claim.needed(case))
    names = [name for name in ("Mirror", "Ring", "Word") if f"{name}(" in values]
    lines = [f"from orientable import {', '.join(names)}"] if names else []
    name = claim.conclusion.__name__
    if str(claim.conclusion.__module__).startswith(f"{__package__}.paper"):
        lines.append("from orientable.proofs_check import statement")
        name = f"statement({claim.id!r})"
    return "\n".join([*lines, f"{name}.holds_for({values})  # False"])

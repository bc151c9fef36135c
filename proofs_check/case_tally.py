"""Test a claim on listed or sampled cases, up to the first failure, and count them as evidence."""

import time
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from tempfile import TemporaryDirectory
from typing import Any

import hypothesis
from hypothesis import configuration
from hypothesis import strategies as st

from .named_cases import Case, shown
from .verdicts import Evidence, EvidenceKind

REPEATS = 20  # second looks, to catch a claim that is not deterministic
REPEAT_SECONDS = 0.05  # a slow claim gets fewer; the verdict on a deterministic one is the same


class _RefutedError(Exception):
    """Stops a search at its first failure."""


class BrokenClaimError(Exception):
    """The claim's own code raised, or gave two answers for one case."""


@contextmanager
def _blamed_on(case: Case) -> Iterator[None]:
    try:
        yield
    except Exception as error:
        raise BrokenClaimError(f"{type(error).__name__} at {shown(case)}: {error}") from error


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
    """One run of tests. `failure` is the case that ended it, with the reason if one is known.

    `why_false` gives None where the conclusion is true. Each case that meets the hypotheses is also
    counted under those of the `branches` that it falls in.
    """

    applies: Callable[[Case], bool]
    why_false: Callable[[Case], str | None]
    branches: Mapping[str, Callable[[Case], object]] = field(default_factory=dict)
    tried: int = 0
    met: list[Case] = field(default_factory=list)
    by_case: Counter[str] = field(default_factory=Counter)
    failure: tuple[Case, str] | None = None

    def visit(self, case: Case) -> None:
        with _blamed_on(case):
            applies = self.applies(case)
            why = self.why_false(case) if applies else None
            names = [name for name, test in self.branches.items() if applies and test(case)]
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
                applies = self.applies(case)
                fails = applies and self.why_false(case) is not None
            if not applies or fails != bool(self.failure):
                raise BrokenClaimError(f"the claim is not deterministic at {shown(case)}")
            if time.monotonic() > deadline:
                break

    def sample(self, strategy: st.SearchStrategy[Case], count: int, seed: int) -> None:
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
            raise BrokenClaimError(f"the claim is not deterministic{where}") from error
        if self.failure:
            self.repeat()

    def evidence(self, kind: EvidenceKind, scope: str) -> Evidence:
        by_case = {name: self.by_case[name] for name in self.branches}
        return Evidence(kind, scope, self.tried, len(self.met), by_case)

import json

import pytest
import sympy

from orientable import NotFoundError
from orientable.constructions import longest
from orientable.proofs_check import find_formula
from orientable.proofs_check.patterns import best_pattern_certificate
from support import command

PUBLISHED = {
    (2, True): "q*(q - 1)/2",
    (2, False): "q*(q - 2)/2",
    (4, True): "(q**4 - 3*q**2 + 2*q)/2",
    (4, False): "(q**4 - 2*q**2 - 3*q)/2",
}


@pytest.mark.parametrize("odd", [True, False])
@pytest.mark.parametrize("n", [2, 3, 4, 5])
def test_fits_are_confirmed_and_their_bounds_proved(n, odd):
    found = find_formula(n=n, odd=odd)
    assert len(found.confirmed) == 2
    assert not set(found.confirmed) & set(found.fitted)
    assert found.bound_is_tight
    if (n, odd) in PUBLISHED:
        assert sympy.expand(found.polynomial - sympy.sympify(PUBLISHED[n, odd])) == 0


@pytest.mark.parametrize("n", [2, 3, 4, 5, 6])
def test_the_checker_confirms_each_pattern_bound(n):
    for q in (2, 3, 4, 5):
        certificate = best_pattern_certificate(n, odd=q % 2 == 1).at(q)
        assert certificate.check() == certificate.bound
        assert q == 2 or certificate.bound >= longest(q=q, n=n).period


def test_the_command_and_what_it_lacks():
    found = json.loads(command("formula", "-n", 2, "--json").stdout)
    assert sympy.sympify(found["odd"]).subs("q", 9) == 36
    assert sympy.sympify(found["even"]).subs("q", 8) == 24
    with pytest.raises(NotFoundError, match="lacks q = 15, 17, 19"):
        find_formula(n=6, odd=True)

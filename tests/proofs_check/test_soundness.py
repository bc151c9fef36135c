"""Ways in which a false claim might pass for proved."""

import pytest

from orientable import InputError
from orientable.algebra import D, D_beta
from orientable.proofs_check import identity


@pytest.mark.parametrize(
    "test", [lambda x: x == -1, lambda x: x + 1 != 13, lambda x: x > 99, bool, lambda x: x in (1,)]
)
def test_an_identity_cannot_branch(test):
    with pytest.raises(InputError, match="branch"):
        identity()(lambda u, beta: (D_beta(beta)(u), D(u) if test(beta) else D_beta(beta)(u)))


def test_an_identity_can_compute_with_its_constants():
    def sides(u, a, b):
        return D_beta(1 - a * b)(u.translate(2 * a - b)), -D_beta(b * a - 1)(u)

    assert identity()(sides).check().verdict == "proved"

"""The matrix of a linear morphism: over the integers in SymPy, and over GF(p) in galois."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from orientable.common.limits import order

from ..galois_fields import prime, prime_field
from .factors import Composite
from .polynomial_arguments import Coefficient


class Matrices(Composite):
    """The methods of `Morphism` that treat it as a matrix."""

    def matrix(self, *, n: int, cyclic: bool = False) -> Any:
        """Return the SymPy matrix M, over the integers, for which the image of a column t is M t.

        Here t is a word of n symbols, and row i has c_j in column i + j. If `cyclic` is true, t is
        a sequence of period n, and the columns are counted mod n.

        >>> D.matrix(n=3).tolist()
        [[-1, 1, 0], [0, -1, 1]]
        >>> D.matrix(n=3, cyclic=True).tolist()
        [[-1, 1, 0], [0, -1, 1], [1, 0, -1]]
        """
        import sympy

        rows = self._rows(self.coefficients, n, cyclic)
        return sympy.Matrix(len(rows), n, [entry for row in rows for entry in row])

    def field_matrix(self, *, q: int, n: int, cyclic: bool = False) -> Any:
        """Return `matrix` as a galois array over GF(q), for a prime q."""
        rows = self._rows(self._residues(q), n, cyclic)
        with prime_field(q) as field:
            return field(np.array(rows, dtype=np.int64).reshape(len(rows), n) % q)

    def kernel(self, *, q: int, n: int, cyclic: bool = False) -> Any:
        """Return a basis, in rows, of the sequences that `field_matrix` sends to zero.

        >>> D.kernel(q=3, n=3).tolist(), A.kernel(q=3, n=3).tolist()
        ([[1, 1, 1]], [[1, 2, 1]])
        """
        columns, nullity = self._flint_matrix(q, n, cyclic).nullspace()
        basis = columns.transpose().rref()[0]
        rows = [[int(basis[i, j]) for j in range(n)] for i in range(nullity)]
        with prime_field(q) as field:
            return field(np.array(rows, dtype=np.int64).reshape(nullity, n))

    def rank(self, *, q: int, n: int, cyclic: bool = False) -> int:
        """Return the rank of `field_matrix`."""
        return int(self._flint_matrix(q, n, cyclic).rank())

    def _flint_matrix(self, q: int, n: int, cyclic: bool) -> Any:
        """`field_matrix` for elimination, which galois would interpret or else have to compile."""
        import flint

        q = prime(q)
        rows = self._rows(self._residues(q), n, cyclic)
        return flint.nmod_mat(len(rows), order(n), [x for row in rows for x in row], q)

    def _rows(
        self, coefficients: Sequence[Coefficient], n: int, cyclic: bool
    ) -> list[list[Coefficient]]:
        """The rows of the morphism's matrix, as lists."""
        n = order(n)
        rows = [[0] * n for _ in range(n if cyclic else self._image_length(n))]
        for i, row in enumerate(rows):
            for j, c in enumerate(coefficients):
                row[(i + j) % n] += c
        return rows

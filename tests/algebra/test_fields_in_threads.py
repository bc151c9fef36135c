"""galois has one GF(q) for the whole program, and threads must leave it in the user's mode."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from orientable.algebra import A, D


@pytest.mark.slow
def test_four_threads_leave_the_field_in_its_mode():
    import galois

    field = galois.GF(7, compile="auto")
    mode = field.ufunc_mode
    assert mode != "python-calculate"
    with ThreadPoolExecutor(4) as pool:
        for _ in range(5):
            sizes = range(10, 26)
            kernels = pool.map(lambda n: (A @ D).kernel(q=7, n=n), sizes)
            assert [kernel.shape for kernel in kernels] == [(2, n) for n in sizes]
            assert field.ufunc_mode == mode

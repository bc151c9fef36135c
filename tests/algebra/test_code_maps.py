import numpy as np
import pytest

import naive
from orientable.algebra import mirrors_of
from orientable.algebra.graphs.code_maps import CodeMap


@pytest.mark.parametrize("kind", ["orientable", "negative", "complement"])
@pytest.mark.parametrize(("q", "n"), [(2, 0), (5, 1), (2, 7), (3, 4), (6, 3)])
def test_the_two_tables_give_the_mirror_of_every_word(q, n, kind):
    words = naive.words(q, n)
    images = [words.index(*naive.images(word, q, kind)) for word in words]
    (mirror,) = mirrors_of(kind, q=q)
    for mate in (CodeMap.of_mirror(mirror, n), CodeMap.of_table(np.array(images))):
        assert mate.of(np.arange(mate.size)).tolist() == mate.table().tolist() == images
        assert mate.is_fixed().tolist() == [code == image for code, image in enumerate(images)]

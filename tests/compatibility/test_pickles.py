"""The pickles of each release open whole, and new pickles name only public modules."""

import gzip
import inspect
import io
import pickle
import runpy

import pytest

from orientable import Track, load, save
from orientable.algebra import A, D, D_beta
from orientable.positioning.firmware.c_header import Header
from support import PUBLIC_MODULES, ROOT, public_objects

FOLDER = ROOT / "tests/data/pickles"
SCRIPT = runpy.run_path(FOLDER / "make_pickles.py")
RELEASED = {
    path.name.partition(".")[0]: pickle.loads(gzip.decompress(path.read_bytes()))
    for path in sorted(FOLDER.glob("*.pickle.gz"))
}
LIFTED = 'generate(q=3, n=6, method="lempel", starter="0112", starter_order=4, beta=2)'

# These hold functions that are made as a theorem is read, so no release could pickle one.
NEVER_PICKLED = """
    Argument Cited Theorem Instance Integer Kind Modulus Order Periodic Proposition Residue Unit
    logic.Word Picture
"""


def today(expression):
    return eval(expression, SCRIPT["namespace"]())


@pytest.mark.parametrize("release", RELEASED)
def test_each_public_name_of_a_release_unpickles_as_itself(release):
    for expression, (data, _) in RELEASED[release].items():
        if expression.startswith("orientable."):
            assert pickle.loads(data) == today(expression), expression


@pytest.mark.parametrize("release", RELEASED)
def test_each_object_of_a_release_has_the_attributes_that_it_had(release):
    for expression, (data, then) in RELEASED[release].items():
        if not expression.startswith("orientable."):
            value = pickle.loads(data)
            now = SCRIPT["attributes"](value)
            if then.get("bound_source") == repr("formula"):  # a better one may be known now
                assert int(now["upper_bound"]) <= int(then["upper_bound"]), expression
                now["upper_bound"] = then["upper_bound"]
            assert {name: now[name] for name in then} == then, expression
            assert str(value)


@pytest.mark.slow
def test_every_public_class_has_an_object_among_those_pickled():
    pickled = {type(today(expression)) for expression in SCRIPT["instances"]()}
    missing = [x for x in public_objects() if inspect.isclass(x) and x not in pickled]
    exempt = {name.rpartition(".")[2] for name in NEVER_PICKLED.split()}
    assert {cls.__name__ for cls in missing} == exempt
    assert today("Word") in pickled


@pytest.mark.slow(keep=3)
@pytest.mark.parametrize("expression", SCRIPT["instances"]())
def test_a_new_pickle_names_only_public_modules(expression):
    modules = set()

    class Watching(pickle.Unpickler):
        def find_class(self, module, name):
            modules.add(module)
            return super().find_class(module, name)

    value = today(expression)
    back = Watching(io.BytesIO(pickle.dumps(value))).load()
    assert SCRIPT["attributes"](back) == SCRIPT["attributes"](value)
    assert {x for x in modules if x.startswith("orientable")} <= set(PUBLIC_MODULES)


@pytest.mark.parametrize("release", RELEASED)
def test_the_steps_of_an_old_pickle_learn_their_morphisms(release):
    def old(start):
        (data,) = (data for x, (data, _) in RELEASED[release].items() if x.startswith(start))
        return pickle.loads(data)

    assert [step.morphism for step in old(LIFTED).steps] == [D_beta(2)] * 2
    assert Header(old(LIFTED), "t").text() == Header(today(LIFTED), "t").text()
    assert old("constructions.a_recursion").morphism == A
    assert [step.morphism for step in old("constructions.stitch").steps] == [D]
    assert [step.morphism for step in old("constructions.longest").steps] == [None]


def test_a_saved_step_keeps_its_morphism_whatever_its_text(tmp_path):
    path, track = tmp_path / "track.json", today(LIFTED)
    save(track, path)
    text = path.read_text()
    reworded, released = text.replace("lift by", "raise by"), text.replace('"morphism"', '"x"')
    for version in (reworded, released):
        assert version != text
        path.write_text(version)
        assert [step.morphism for step in load(path).steps] == [D_beta(2)] * 2
        assert Header(load(path), "t").text() == Header(track, "t").text()
    assert "BETA" in Header(track, "t").text()
    assert "BETA" not in Header(Track(track.sequence), "t").text()

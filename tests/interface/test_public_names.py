"""The public names, each of which the manual shows or a public function returns."""

import importlib
import inspect
import typing

import pytest

import orientable
from support import members_of, public_objects

PUBLIC = {
    "orientable": """
        AbsentError CentreCertificate Certificate Fix Fixes HypothesisError ImpossibleError
        InputError LimitError
        Mirror NotFoundError OrientableError Report Ring Track Word generate load
        load_certificate load_symbols save verify Maximum TheoremCertificate maximum
        AmbiguousError Finding
    """,
    "orientable.algebra": """
        A Certificate Collision D D_beta DeBruijnGraph LiftStructure Lifts Mirror Morphism
        Report Ring Run Word additive_order all_words alternating_cycle alternating_string
        alternating_weight as_polynomial centre_bound counting_bound extend_run extend_signed_run
        extensions
        extensions_in has_alternating_signs is_alternating is_symmetric is_uniform
        linear_complexity longest_run maximal_runs maximal_signed_runs minimal_polynomial
        mirrors_of nonsymmetric_words paper_bound paper_bound_expression runs signed_runs
        simple_bound units verify verify_disjoint verify_good
        linear_morphism verify_primitive weight weight_mod_q SymbolicRing symbolic_ring
        BlockMorphism block_morphism
    """,
    "orientable.constructions": """
        Construction Recursion Step a_recursion all_rings count_rings d_recursion find_starter
        insert_pair insert_symbol join longest make_weight_one order_two prime_construction
        prune stitch necklace_ring NecklaceRing
    """,
    "orientable.proofs_check": """
        Argument Evidence Formula Result Statement Theorem conjecture domains find_formula
        identity latex_report markdown_report paper_statements statement strategies theorem
        lemmas Cited
    """,
    "orientable.proofs_check.logic": """
        Integer Kind Modulus Order Periodic Residue Unit Word additive_order alternating_weight
        count disjoint divides exists forall gcd has_run if_else implies insert inverse
        is_alternating is_prime is_shift is_symmetric is_uniform is_unit lift occurs period ring
        valid weight word agree_for_ever alternating_prefix_weight count_cycles count_shifts
        has_one_lift_from_each_symbol image_under_word insert_signed_pair is_at is_centred
        is_good_and_safe is_lengthened is_mirrored_around iterate joined longest_run_is
        no_mirror no_repeat omitted_word place_of prefix_weight recursion_step recursion_steps
        repeats run_at signed starts_cyclic starts_with swapped swapped_times termwise_products
        Instance Proposition stitched extend_to_weight_one safe_zeros_at
        has_signed_run signed_run_at a_recursion_step a_recursion_steps integer_weight
    """,
    "orientable.proofs_check.domains": """
        Domain disjoint_pairs finite integers periodic rings words
    """,
    "orientable.proofs_check.strategies": """
        disjoint_pairs longest_rings rings starters units words
    """,
    "orientable.sweeps": """
        Cell format_table table Published
    """,
    "orientable.plots": """
        disc graph lifts periods save strip Picture
    """,
}


@pytest.mark.parametrize("name", PUBLIC)
def test_the_public_names_are_these_and_are_documented(name):
    module = importlib.import_module(name)
    assert sorted(module.__all__) == sorted(PUBLIC[name].split())
    assert [x for x in module.__all__ if not inspect.getdoc(getattr(module, x))] == []


def test_the_source_of_a_public_object_can_be_shown():
    for value in (orientable.Ring, orientable.Track, orientable.generate):
        assert value.__name__ in inspect.getsource(value)


def classes_in(annotation):
    if isinstance(annotation, type) and annotation.__module__.startswith("orientable"):
        yield annotation
    for argument in typing.get_args(annotation):
        yield from classes_in(argument)


def test_a_class_that_a_public_function_returns_is_public():
    functions = []
    for value in public_objects():
        functions += [x for x, _ in members_of(value)] if inspect.isclass(value) else [value]
    hints = [typing.get_type_hints(function).get("return") for function in functions]
    private = {cls.__name__ for hint in hints for cls in classes_in(hint)}
    private -= {value.__name__ for value in public_objects()}
    assert private == {"Term"}  # the kernel's, which the docstrings call internal

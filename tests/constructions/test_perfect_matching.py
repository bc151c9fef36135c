"""The blossom method on a listed graph, against NetworkX's weighted matching."""

import random

import networkx as nx
import numpy as np
import pytest

from orientable.constructions.solver.perfect_matching import PerfectMatching


def random_graph(rng):
    size = 2 * rng.randint(1, 15)
    graph = nx.gnm_random_graph(size, 2 * size, seed=rng.randrange(10**6))
    graph.add_edges_from((v, v + 1) for v in range(0, size, 2))  # so that there is a solution
    for edge in graph.edges:
        graph.edges[edge]["weight"] = rng.randint(0, 9)
    return graph


def solved(ends, costs, values, matched):
    matching = PerfectMatching(ends, costs, values, matched, seed=0)
    while matching.defects:
        matching.improve(0)
    return matching


@pytest.mark.slow(keep=1)
@pytest.mark.usefixtures("run_kernels")
def test_the_matching_is_cheapest_and_its_dual_proves_it():
    rng, with_odd_sets = random.Random(0), 0
    for _ in range(80):
        graph = random_graph(rng)
        ends = np.array(graph.edges).T
        costs = np.array([cost for _, _, cost in graph.edges(data="weight")])
        least = sum(graph.edges[edge]["weight"] for edge in nx.min_weight_matching(graph))
        cold = solved(ends, costs, np.zeros(len(graph), int), np.zeros(len(costs), bool))
        warm = solved(ends, costs, cold.values - (np.arange(len(graph)) % 3 == 0), cold.matched)
        for matching in (cold, warm):
            assert sorted(ends[:, matching.matched].ravel()) == list(range(len(graph)))
            assert costs[matching.matched].sum() == least
            asked, total = matching.values[ends].sum(axis=0), matching.values.sum()
            for members, weight, _ in matching.odd_sets():
                assert len(members) % 2 == 1 and weight > 0
                asked += weight * (np.isin(ends, members).sum(axis=0) == 1)
                total += weight
            assert (asked <= 2 * costs).all() and total == 2 * least
        with_odd_sets += bool(cold.odd_sets())
    assert with_odd_sets > 20

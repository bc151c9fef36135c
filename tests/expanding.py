"""A theorem's file, written out at one q. It follows the manual's proof, and not the checker."""

import itertools

import networkx as nx
import numpy as np

from orientable.certificates.potential_checks import Cut
from orientable.certificates.potentials import Certificate


class Expansion:
    def __init__(self, data, q):
        self.data, self.q, self.n = data, q, data["n"]
        self.names, self.image, self.broad = list(range(q)), list(range(q)), (0, 1)
        if data["kind"] == "negative":
            own = [a for a in range(q) if 2 * a % q == 0]
            self.names = own + [x for a in range(1, (q + 1) // 2) for x in (a, q - a)]
            self.image, self.broad = [-a % q for a in range(q)], (len(own), 2)

    def renamings(self, texts, symmetry):
        """For each renaming of the symbols of these words, the words over Z_q that it gives."""
        words = [[int(letter, 36) for letter in text] for text in texts]
        fixed, width = symmetry
        classes = [self.names[a : a + width] for a in range(fixed, self.q, width)]
        needed = len({(a - fixed) // width for word in words for a in word if a >= fixed})
        for chosen in itertools.permutations(classes, needed):
            for turned in itertools.product(*map(itertools.permutations, chosen)):
                table = self.names[:fixed] + [a for symbols in turned for a in symbols]
                yield [[table[a] for a in word] for word in words]

    def code(self, word):
        return sum(a * self.q**k for k, a in enumerate(reversed(word)))

    def mirror(self, word):
        return [self.image[a] for a in reversed(word)]

    def name(self, word):
        return min(self.code(word), self.code(self.mirror(word)))

    def certificate(self):
        potentials = np.zeros(self.q ** (self.n - 1), dtype=np.int64)
        for text, value in self.data["potentials"].items():
            for (word,) in self.renamings([text], self.broad):
                potentials[self.code(word)] = value
                potentials[self.code(self.mirror(word))] = -value
        cuts = []
        for cut in self.data["cuts"]:
            for images in self.renamings(cut["words"] + cut["spared"], self.broad):
                words, spared = images[: len(cut["words"])], images[len(cut["words"]) :]
                inside = words + [self.mirror(word) for word in words]
                arcs = ([*word, a] for word in inside for a in range(self.q))
                odd = {self.name(e) for e in arcs if e[1:] not in inside and e not in spared}
                nodes = sorted(set(map(self.name, words)))
                cuts.append(Cut(np.array(nodes), np.array(sorted(odd)), cut["weight"]))
        return Certificate(
            q=self.q,
            n=self.n,
            kind=self.data["kind"],
            bound=0,
            scale=self.data["scale"],
            potentials=potentials,
            cuts=tuple(cuts),
        )

    def mates(self):
        """The code of each arc's mirror."""
        mates = np.zeros(1, dtype=np.int32)
        for _ in range(self.n):
            mates = (mates * self.q + np.array(self.image, dtype=np.int32)[:, None]).ravel()
        return mates

    def kept(self):
        """Which arcs are in the set."""
        mates = self.mates()
        dropped = self._marked(self.data["dropped"], self.broad)
        toggled = self._marked(self.data["toggled"], (self.data["fixed"], 2))
        is_edge = mates != np.arange(len(mates), dtype=np.int32)
        return is_edge & ((dropped | dropped[mates]) == (toggled | toggled[mates]))

    def is_balanced(self):
        words = self.q ** (self.n - 1)
        kept, twins = self.kept(), self.mates()[:: self.q] % words
        leaving, entering = kept.reshape(words, -1).sum(1), kept.reshape(-1, words).sum(0)
        return (leaving == entering).all() and not (leaving[twins == np.arange(words)] % 2).any()

    def is_connected(self):
        arcs, words = np.flatnonzero(self.kept()), self.q ** (self.n - 1)
        graph = nx.Graph(zip(arcs // self.q, arcs % words, strict=True))
        graph.add_edges_from(zip(arcs // self.q, self.mates()[arcs] % words, strict=True))
        return len(graph) == 0 or nx.is_connected(graph)

    def _marked(self, texts, symmetry):
        marked = np.zeros(self.q**self.n, dtype=bool)
        for text in texts:
            marked[[self.code(word) for (word,) in self.renamings([text], symmetry)]] = True
        return marked

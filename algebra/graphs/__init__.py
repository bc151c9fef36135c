"""The de Bruijn graph, sets of words as sets of its edges, and their Euler circuits."""

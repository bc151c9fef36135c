"""General lemmas, each proved through the kernel, on which other proofs draw."""

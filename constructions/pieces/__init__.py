"""A longest sequence as pieces of one base sequence, as docs/mathematics/pieces.md describes."""

"""Reading and decoding a result of the D recursion that is too long to store."""

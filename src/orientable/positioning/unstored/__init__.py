"""Reading and decoding a sequence that is not stored: a list of pieces, or a recursion's result."""

"""Evaluating a test of words on all the words of one length at once, to list or count them."""

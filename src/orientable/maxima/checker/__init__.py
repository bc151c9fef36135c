"""The checker of certificates that give the longest period for every q of one parity.

It uses exact arithmetic, and shares no code with the search. docs/mathematics/every-q.md proves
that its checks suffice, under the names that are used here.
"""

"""The checker of the certificates that bound the longest period by a matching of the centres.

It uses integers alone, and shares no code with the search. docs/mathematics/centres.md proves that
its checks suffice, under the names that are used here.
"""

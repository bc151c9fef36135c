"""The trusted part of the prover: terms, their normal form, the rules, and the text sent to Z3.

A fault anywhere else in proving can lose a proof, but cannot make one.
"""

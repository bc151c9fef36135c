"""The longest period: as a polynomial in q, and by a matching of the centres at one q and n."""

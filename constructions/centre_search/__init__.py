"""The search for the longest period at one q and n, by a matching of the self-mirror words."""

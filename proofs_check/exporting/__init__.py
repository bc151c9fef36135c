"""Writing out a proof that the kernel has recorded: for a person to read, or for Lean to check."""

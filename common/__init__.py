"""What every other folder needs: the errors, the limits on size, and the compiler's loader."""

"""What the whole package shares: errors, limits on size, and the compiling of inner loops."""

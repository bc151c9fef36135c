"""Reading sequences from files, and saving and loading tracks and certificates."""

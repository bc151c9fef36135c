"""The subcommands of `orientable`, one in each file."""

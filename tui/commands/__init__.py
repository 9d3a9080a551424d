"""What each command does. A function takes the parsed arguments and returns the exit code."""

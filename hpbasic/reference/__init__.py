"""What HELP and the language reference say, gathered from the declarations."""

"""Commands: parse the arguments, call one workflow, print."""

"""What the pages and the FDSN services ask of the catalogue, beyond what the commands list."""

"""The model solutions of the coding tasks. The last function of each is the one to write."""

"""Simulation of several correlated shares, for claims on the lowest of them."""

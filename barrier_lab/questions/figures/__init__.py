"""The figures in a question or tour file: sums and calls on the engine, in a link's units."""

"""What several topics share: axes, grids, quantities, snippets and guards."""

"""Short pricers to read and to copy, on numpy and scipy alone. The pages show these very files.

They repeat what `pricing` does, for teaching. Only the views that show them price with them.
Their lines are broken by hand, to fit beside a chart.
"""

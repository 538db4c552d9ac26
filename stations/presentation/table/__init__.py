"""The workbench's two tables, of inputs and of results, with antennas side by side.

There can be thousands of cells, which a template renders too slowly, so they are written here as HTML.
"""

"""Figures, scales, lettering and the layout of a sheet. On paper, x runs right and y up, in millimetres.

From a construction to a sheet:

1. A `Figure` (figure.py) records lines in model units, with `pens` and `symbols`. It names its `Scale`s.
2. A `Plate` (plate.py) holds figures, the ways to arrange them, and the notes.
3. `lay_out` (layout.py) chooses the paper, the arrangement (grid.py) and round values for the scales (fitting.py).
   It then places the labels (labels.py) and sets the notes (notes.py).
4. The result is a `Sheet` of marks in millimetres (marks.py), which `graphostatics.render` writes to a file.

"Model units" are the units of what a figure shows: lengths in a structure, forces in a force polygon.
"""

"""The document behind a `Board`, and its edits. Each edit returns a new `Sheet` that shares most of the old one.

    sheet, table     the ink and the items, under ids that last
    window           the ink that an edit has a bearing on, and what `tidy` finds in it
    settling         putting those answers on the sheet: `choosing` decides on shapes, and `relating` on ends and owners
    editing          adding, deleting and correcting; `fitting` makes a shape of the kind that a user asks for
    moving           shifting strokes; `routing` makes connectors follow
    scratching       what a stroke erases or encloses
    views            the numbered strokes, items and lines that a board shows
    file             the stored format

A loop is a closed shape, a connector is an open one, and a block is ink that stays as it was drawn.
"""

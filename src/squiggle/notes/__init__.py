"""A board's writing as a document: its blocks in reading order, their text, and exports. Start at `document`.

    sketches     a row of numbers for each stroke, which is all that layout looks at
    islands      ink that lies together, cut into `tables`, `diagrams`, and `columns`
    finding      a column's `lines`, without its `doodles`
    flow         lines into headings, paragraphs and the items of lists, which `markers` begin
    corrections  a user's text in the place of what was read
    document     all of that for one board, and what boards that were made from each other share
    exports      `markdown`, `graphs` and `excalidraw`; `typesetting` places text for the last, and for pictures

Layout works in pixels with y down, and names a stroke by its id on the sheet. Its lengths are in heights of the
writing, which is between the height of an x and that of a capital.
"""

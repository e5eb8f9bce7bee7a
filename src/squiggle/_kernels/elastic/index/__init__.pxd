# The index: the tables in which templates are stored ("filed"), and the rows that each symmetry needs.

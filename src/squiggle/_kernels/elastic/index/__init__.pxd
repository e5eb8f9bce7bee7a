# How templates are filed: the tables, and the rows that each symmetry calls for.

# Vectors, memory, maps, tables and shortlists.

# What several subjects share: plane geometry, vector instructions, memory, sorting, and a search's tables and lists.

"""Choose the elastic method's constants on some writers, and report on the others."""

"""Choose a job's constants on some writers, and report on the others."""

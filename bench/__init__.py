"""Benchmarks, and the plain-Python twins that they and the tests hold the core against."""

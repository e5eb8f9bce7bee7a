"""A page of shapes and writing: snapping, tidying and erasing."""

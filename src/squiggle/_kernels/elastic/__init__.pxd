# The elastic method.

# Editing a page with the pen: scratching out, and circling.

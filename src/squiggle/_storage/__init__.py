"""Saving a file whole, taking turns with other writers, and reading a file as text.

A save writes a draft beside the file and renames it. On most Linux disks the draft has no name until it is whole.

- A read-only file is refused, even for root.
- The mode, group, owner and, on Linux, extended attributes are kept as far as the user may set them. Only root can keep
  another user as the owner. A disk with no modes, owners or syncing, such as a network share, is saved to without them.
- On Windows, a file that another program has open is tried again for 5 seconds.
- On SIGTERM, SIGHUP or Ctrl-C, the command removes its draft and then ends. The pad finishes saving first, unless a
  second signal comes.

A writer locks the library, reads it, makes its change and saves it. `teach` reads its input before it takes its turn,
and readers need none.
"""

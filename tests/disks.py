"""Stand-ins for a disk that refuses an operation."""

import errno

UNSUPPORTED = ["ENOTSUP", "EOPNOTSUPP", "ENOSYS", "EINVAL"]


def failing_with(code):
    def fail(*_):
        raise OSError(getattr(errno, code), code)

    return fail

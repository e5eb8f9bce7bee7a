"""Stand-ins for a disk that refuses an operation."""

import errno

UNSUPPORTED = ["ENOTSUP", "EOPNOTSUPP", "ENOSYS", "EINVAL"]


def failing_with(code, monkeypatch):
    monkeypatch.setattr(errno, "ENOTSUP", 45)  # as on macOS, where it is not EOPNOTSUPP

    def fail(*_):
        raise OSError(getattr(errno, code), code)

    return fail

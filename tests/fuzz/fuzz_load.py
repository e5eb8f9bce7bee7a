"""Fuzz `Recognizer.load` with splices into libraries of each version and format.

Only a ValueError of one line is acceptable.
"""

import io
import sys
import tempfile
import warnings
import zipfile
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["squiggle"]):
    import squiggle.gestures.library

RELEASED = Path(__file__).parent.parent / "released"
TOKENS = [b"null", b"true", b"[]", b"{}", b'"\\n"', b"1e999", b"-1", b"NaN", b"9" * 400, b"9" * 5000, b"[[[1,2]]]"]
TOKENS += [b"'|O'", b"'>i2'", b"True", b"(0,)", b"(-1, 2)", b"\xff" * 8, bytes(8), bytes(6) + b"\xf8\x7f"]


def spliced(data, source):
    for _ in range(source.ConsumeIntInRange(1, 3)):
        start, length = source.ConsumeIntInRange(0, len(data)), source.ConsumeIntInRange(0, 12)
        patch = source.PickValueInList(TOKENS) if source.ConsumeBool() else source.ConsumeBytes(length)
        data = data[:start] + patch + data[start + (len(patch) if source.ConsumeBool() else length) :]
    return data


def with_a_member_spliced(data, source):
    """The archive is made again, or its checksums would stop nearly every change."""
    changed, method = io.BytesIO(), source.PickValueInList([zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED])
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(changed, "w", method) as new:
        chosen = source.PickValueInList(old.namelist())
        for name in old.namelist():
            new.writestr(name, spliced(old.read(name), source) if name == chosen else old.read(name))
    return changed.getvalue()


@atheris.instrument_func
def fuzz(data):
    source = atheris.FuzzedDataProvider(data)
    library = source.PickValueInList(libraries)
    within = library.startswith(b"PK") and source.ConsumeBool()
    path.write_bytes(with_a_member_spliced(library, source) if within else spliced(library, source))
    try:
        recognizer = squiggle.Recognizer.load(path)
    except ValueError as error:
        message = str(error)
    else:
        assert len(recognizer.rank([(0, 0)], 1)) <= 1
        return
    assert message.startswith(str(path))
    assert message.isprintable()


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "library.json")
        squiggle.Recognizer(squiggle.builtin_templates()[-2:]).save(path)
        libraries = [path.read_bytes(), *map(Path.read_bytes, sorted(RELEASED.glob("library-*")))]
        atheris.Setup(sys.argv, fuzz)
        atheris.Fuzz()

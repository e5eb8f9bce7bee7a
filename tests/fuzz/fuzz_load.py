"""Fuzz `Recognizer.load` with splices into libraries of each version. Only a ValueError of one line is acceptable."""

import sys
import tempfile
import warnings
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["squiggle"]):
    import squiggle.library

RELEASED = Path(__file__).parent.parent / "released"
TOKENS = [b"null", b"true", b"[]", b"{}", b'"\\n"', b"1e999", b"-1", b"NaN", b"9" * 400, b"9" * 5000, b"[[[1,2]]]"]


@atheris.instrument_func
def fuzz(data):
    source = atheris.FuzzedDataProvider(data)
    text = source.PickValueInList(libraries)
    for _ in range(source.ConsumeIntInRange(1, 3)):
        start, length = source.ConsumeIntInRange(0, len(text)), source.ConsumeIntInRange(0, 12)
        patch = source.PickValueInList(TOKENS) if source.ConsumeBool() else source.ConsumeBytes(length)
        text = text[:start] + patch + text[start + length :]
    path.write_bytes(text)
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
        libraries = [path.read_bytes(), *map(Path.read_bytes, sorted(RELEASED.glob("library-*.json")))]
        atheris.Setup(sys.argv, fuzz)
        atheris.Fuzz()

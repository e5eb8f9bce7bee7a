"""Files of kinds that are not read."""

import gzip
import io
import zipfile

import pytest

from squiggle.formats import read

LIST = "reads JSON, CSV, InkML, SVG, .* and Xournal"


def zipped(**members):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in members.items():
            archive.writestr(name, text)
    return data.getvalue()


NOTEBOOK = zipped(**{"mimetype": "application/xournal++", "META-INF/version": "current=4", "content.xml": "<xournal/>"})


def refusal(folder, name, data):
    (folder / name).write_bytes(data)
    with pytest.raises(ValueError, match=LIST) as raised:
        read(folder / name)
    return str(raised.value)


@pytest.mark.parametrize(
    ("name", "data", "kind"),
    [
        ("notes", NOTEBOOK, "a zipped Xournal++ notebook"),
        ("notes.xopp", zipped(**{"content.xml": "<xournal/>"}), "a zipped Xournal++ notebook"),
        ("page", b"reMarkable .lines file, version=6          " + bytes(99), "a reMarkable page"),
        ("a.dat", b".VERSION 1.0\n.COORD X Y\n.PEN_DOWN\n1 2\n3 4\n.PEN_UP\n", "UNIPEN"),
        ("a.dat", b".PEN_DOWN\n1 2\n3 4\n.PEN_UP\n5 6\n", "UNIPEN"),
        ("a.s", b"(character (value a) (strokes ((1 2)(3 4))))", "Zinnia"),
        ("a.xml", b"<character><strokes><stroke><point x='1' y='2'/></stroke></strokes></character>", "Tegaki"),
        ("a.xml", b"<WhiteboardCaptureSession><StrokeSet/></WhiteboardCaptureSession>", "IAM"),
        ("a.tldr", b'{"tldrawFileFormatVersion": 1, "records": []}', "a tldraw board"),
        ("a.rnote", gzip.compress(b'{"data": {}}'), "an Rnote notebook"),
        ("A.ISF", b"\0\x81\x8d\x90", "Microsoft's Ink Serialized Format"),
    ],
    ids=range(11),
)
def test_ink_of_another_kind_is_named(tmp_path, name, data, kind):
    message = refusal(tmp_path, name, data)
    assert (f": {kind}" in message, "ink of a kind that Squiggle does not read" in message) == (True, True)
    assert "spreadsheet" not in message


@pytest.mark.parametrize(
    "data", [b"\x89PNG\r\n", zipped(a="b"), b"<drawing/>", b'{"a": 1}', b"Dear reader"], ids=range(5)
)
def test_anything_unknown_gets_the_list_and_no_wrong_advice(tmp_path, data):
    assert "spreadsheet" not in refusal(tmp_path, "file", data)


@pytest.mark.parametrize(
    ("name", "data"), [("a", zipped(**{"xl/workbook.xml": ""})), ("a.xls", bytes(range(9)) * 9)], ids=range(2)
)
def test_only_a_spreadsheet_is_told_to_become_csv(tmp_path, name, data):
    assert "save it as CSV" in refusal(tmp_path, name, data)


def test_a_damaged_notebook_of_the_kind_that_is_read_keeps_its_own_fault(tmp_path):
    (tmp_path / "a.xopp").write_bytes(gzip.compress(b"<xournal><page><stroke>1</stroke></page></xournal>"))
    with pytest.raises(ValueError, match=r"last x has no y$"):
        read(tmp_path / "a.xopp")


def test_a_folder_says_which_of_its_files_are_such_ink(tmp_path):
    (tmp_path / "notes.xopp").write_bytes(NOTEBOOK)
    with pytest.raises(ValueError, match=f"zipped Xournal.*{LIST}"):
        read(tmp_path)
    (tmp_path / "v.csv").write_text("1,2\n")
    with pytest.warns(UserWarning, match=r"'notes.xopp' \(a zipped Xournal.. notebook, which is not read\)") as caught:
        assert len(read(tmp_path)) == 1
    assert caught[0].filename == __file__

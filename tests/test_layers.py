"""Imports run one way, and each folder keeps to its own business. docs/contributing.md draws the same map."""

import ast
import re
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
PACKAGE = ROOT / "src/squiggle"
KERNELS = PACKAGE / "_kernels"
pytestmark = pytest.mark.skipif(not KERNELS.is_dir(), reason="needs the sources")

SHARED = ("common", "ink")
PARTS = ("elastic/path", "elastic/cloud", "elastic/picture", "elastic/pairing")
BASICS = (*SHARED, "elastic/constants")
MAY_IMPORT = {  # besides its own files
    "common": (),
    "ink": ("common",),
    "triangle": SHARED,
    "elastic/constants": (),
    "elastic/options": (),
    "elastic/penalties": BASICS,
    **dict.fromkeys(PARTS, BASICS),
    "elastic/views": (*BASICS, *PARTS),
    "elastic/inspection": (*BASICS, *PARTS, "elastic/views"),
    "elastic/index": (*BASICS, *PARTS, "elastic/penalties", "elastic/views"),
    "elastic/search": (*BASICS, *PARTS, "elastic/penalties", "elastic/views", "elastic/index", "elastic/options"),
    "elastic/api": (
        *BASICS,
        *(f"elastic/{part}" for part in ("views", "inspection", "index", "options", "search", "pairing")),
    ),
    "catalog": (*SHARED, "triangle", "elastic/api"),
    "live": (*SHARED, "triangle", "catalog"),
    "snap": SHARED,
    "page": (*SHARED, "snap"),
    "text": SHARED,
    "formulas": (*SHARED, "text"),
    "edit": SHARED,
    "spot": (*SHARED, "catalog", "elastic/api"),
    "repeats": (*SHARED, "spot"),
    "split": (*SHARED, "catalog", "elastic/api"),
}

# The numbers outside a constants.pxd that are not tuned, by kernel. The sizes of arrays need no entry.
NOT_TUNED = {
    # Mathematics, and the paper's numbers
    "common/affine": {"FULL_TURN"},
    "common/vectors": {"DEGREE"},
    "elastic/path/features": {"FEATURE_UNIT", "HALF_ROOT", "1.5"},
    "ink/cleaning": {"NOISE_GAIN"},
    "ink/smoothing": {"SIDE", "WIGGLE_ARRAYS", "5.0"},
    "ink/taps": {"STEP", "MAX_STEPS"},
    "snap/loops": {"1.5"},
    "spot/jitter": {"WHITE_MEDIAN"},
    # Flags, markers, and counts of what the code has
    "common/assignment": {"NOBODY"},
    "elastic/pairing/clearances": {"FAR_OFF"},
    "elastic/path/alignment": {"UNREACHABLE"},
    "elastic/path/scan": {"MAY_REVERSE", "MAY_TURN", "MAY_FLIP"},
    "elastic/search/path_scans": {"NO_ROW"},
    "formulas/rows": {"NO_SYMBOL", "BRACKET_BITS"},
    "ink/symmetries": {"FLIP_X", "FLIP_Y", "REVERSED"},
    "page/choosing": {"FREE", "SEVERAL"},
    "page/tidier": {"PAGE_BUFFERS"},
    "repeats/refining": {"MOVES"},
    "text/lines": {"NO_LINE"},
    "text/reader": {"READER_BUFFERS"},
    "text/rules": {"RULE", "UNDERLINED", "STRUCK"},
    "text/sequence/beam": {"NO_NODE"},
    "text/sequence/chances": {"EXTRA_OUTPUTS"},
    "text/sequence/frames": {"GAP"},
    "text/sequence/lexicon": {"NO_WORD"},
    "text/sequence/spelling": {"WORD_EDGE"},
    "text/symbols/symbols": {"MOST_TWINS"},
    # The machine: vectors, memory, the range of a type, and where one algorithm is quicker than another
    "common/folded": {"FOLDED_LANES"},
    "common/lanes": {"CACHE_LINE"},
    "common/shortlist": {"SHORT"},
    "elastic/index/path_filing": {"MOST_STROKES"},
    "elastic/pairing/samples": {"PLACE_UNIT", "LENGTH_UNIT"},
    "elastic/picture/distance": {"PACKED_STEPS", "PATCH_CELLS", "1.5"},
    "ink/points": {"FAR_PIXELS"},
    "ink/polyline": {"MARGIN", "SUMMED_STEPS"},
    "ink/resample": {"STRIDE"},
    "repeats/evidence": {"BAND"},
    "split/parts": {"BATCH"},
    "text/sequence/layers": {"INPUT_STEPS", "TAPS"},
    "text/sequence/patches": {"1.001"},
    "text/symbols/dense": {"INPUT_STEPS"},
    # Arbitrary offsets that avoid ties
    "elastic/cloud/cloud": {"0.501"},
    "elastic/picture/marks": {"MARK_ARRAYS", "0.013", "1.37"},
    "elastic/picture/picture": {"1.001"},
    "ink/strokes": {"FEW_STROKES", "0.618", "0.0091", "0.0053", "0.0137"},
}
PLAIN_NUMBERS = {0.25, 0.5, 1, 2, 4, 180, 360}
CAPITALS = r"\b[A-Z][A-Z\d_]+"


def code_of(path):
    return re.sub(r'"""[\s\S]*?"""|#.*', "", path.read_text("utf-8"))


def kernels():
    return [path for path in sorted(KERNELS.rglob("*.pxd")) if path.stem != "__init__"]


def layer_of(path):
    parts = path.relative_to(KERNELS).with_suffix("").parts
    return "/".join(parts[: 2 if parts[0] == "elastic" else 1])


def cimports(path):
    for start, name in re.findall(r"^from (\.+|squiggle\.)([\w.]+) cimport", code_of(path), re.MULTILINE):
        folder = PACKAGE if start == "squiggle." else path.parents[len(start) - 1]
        yield folder.joinpath(*name.split(".")).with_suffix(".pxd")


def test_kernels_import_only_from_the_layers_below():
    pairs = {(layer_of(path), layer_of(other)) for path in kernels() for other in cimports(path)}
    assert ("spot", "elastic/api") in pairs
    assert [pair for pair in sorted(pairs) if pair[1] not in (pair[0], *MAY_IMPORT[pair[0]])] == []


def test_the_boundary_uses_the_elastic_method_through_its_interface():
    used = {layer_of(other) for path in PACKAGE.rglob("*.pxi") for other in cimports(path)}
    assert {layer for layer in used if layer.startswith("elastic")} == {"elastic/api"}


def test_no_other_folder_looks_inside_a_query_or_an_index():
    outside = [path for path in kernels() if not layer_of(path).startswith("elastic")]
    assert [path.name for path in outside if re.search(r"\b(query|index)\.\w", code_of(path))] == []


def test_one_file_writes_the_limits_of_a_search():
    field = r"\b(c|candidates)\.(best|floor|farthest|margin)\b"
    writers = [path.name for path in kernels() if re.search(field + r"(, [\w.]+)* [-+*]?= ", code_of(path))]
    assert writers == ["candidates.pxd"]


def test_one_file_of_the_search_uses_the_penalties():
    users = {path.name for path in KERNELS.glob("elastic/search/*") if re.search(r"\w_penalty\(", code_of(path))}
    assert users == {"totals.pxd"}


def named_numbers(code):
    """Names in capitals that are given a plain number, in an enum, an extern block or an assignment."""
    return set(re.findall(rf'({CAPITALS})(?: = -?[\d_.]+(?:e-?\d+)? *$| "[-(\d])', code, re.MULTILINE))


def bare_numbers(code):
    """Real numbers in expressions, other than those of plain geometry and the tiny or huge ones that are guards."""
    literals = re.findall(r"(?<![\w.])(?:\d+\.\d*(?:e-?\d+)?|\d+e-?\d+)", re.sub(r'".*?"', "", code))
    return {text for text in literals if float(text) not in PLAIN_NUMBERS and 1e-3 < float(text) < 1e3}


def array_sizes(code):
    """Names that size an array, by themselves or through another name."""
    declaration = r"^ *(?:cdef |const |unsigned )*\w+\**((?:\[[^]\n]+\])+) \w+(?:, \w+)*(?: = .*| *)$"
    sizes = set(re.findall(CAPITALS, " ".join(re.findall(declaration, code, re.MULTILINE))))
    for name, value in reversed(re.findall(rf"^ +({CAPITALS}) = (.*)", code, re.MULTILINE)):
        if name in sizes:
            sizes.update(re.findall(CAPITALS, value))
    return sizes


def test_the_search_for_tuned_numbers_sees_each_way_of_writing_one():
    code = 'cdef enum:\n  AA = 3\n  BB = 4\n  CC = BB + 1\nconst float DD "0.3f"\ncdef double EE = 2\ncdef int[CC] x'
    assert named_numbers(code) == {"AA", "BB", "DD", "EE"}
    assert array_sizes(code) == {"BB", "CC"}
    assert bare_numbers("y = 0.5 * x / (<float>0.37 * z + 1e-9) + 3e-2") == {"0.37", "3e-2"}


def test_every_tuned_number_is_in_a_file_of_constants():
    found = {}
    for folder in (path for path in KERNELS.iterdir() if path.name != "triangle"):
        codes = {path: code_of(path) for path in kernels() if path.is_relative_to(folder) and path.stem != "constants"}
        sizes = array_sizes("\n".join(codes.values()))
        for path, code in codes.items():
            if numbers := (named_numbers(code) - sizes) | bare_numbers(code):
                found[path.relative_to(KERNELS).with_suffix("").as_posix()] = numbers
    assert found == NOT_TUNED


def rows_of_the_map():
    """The row of each module or folder that the docs' first table names, by its path's parts."""
    table = (ROOT / "docs/contributing.md").read_text("utf-8").split("|---|---|\n")[1].partition("\n\n")[0]
    return {
        Path(name).with_suffix("").parts: number
        for number, row in enumerate(table.splitlines())
        for name in re.findall(r"`([\w./]+)`", row.split("|")[1])
    }


def imports_of(path):
    """The parts of each name that a file imports or includes from the package, even inside a function."""
    folder = path.relative_to(PACKAGE).parts[:-1]
    if path.suffix != ".py":
        for name in re.findall(r"^ *(?:from|import) squiggle\.([\w.]+)", code_of(path), re.MULTILINE):
            yield tuple(name.split("."))
        for name in re.findall(r'^include "(.+)"', code_of(path), re.MULTILINE):
            yield (path.parent / name).resolve().relative_to(PACKAGE).with_suffix("").parts
        return
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.level:
            module = folder[: len(folder) + 1 - node.level] + tuple(node.module.split(".") if node.module else ())
            yield from ((*module, alias.name) for alias in node.names)


def test_modules_import_only_from_their_own_row_and_those_before_and_in_no_circle():
    rows, imports = rows_of_the_map(), {}

    def entry_of(parts):
        """The longest entry of the table that holds a name. Any other name is one of the package's root."""
        return max((entry for entry in rows if parts[: len(entry)] == entry), key=len, default=("__init__",))

    for path in (path for path in PACKAGE.rglob("*") if path.suffix in (".py", ".pyx", ".pxi")):
        entry = entry_of(path.relative_to(PACKAGE).with_suffix("").parts)
        assert entry != ("__init__",) or path == PACKAGE / "__init__.py", f"{path} is not on the map"
        imports.setdefault(entry, set()).update(set(map(entry_of, imports_of(path))) - {entry})
    assert {("gestures",), ("gestures", "evaluation")} <= imports[("drawing",)]
    assert [(entry, other) for entry in imports for other in imports[entry] if rows[other] > rows[entry]] == []
    assert set(TopologicalSorter(imports).static_order()) >= set(imports)


def test_the_shared_boundary_has_only_what_several_extensions_include():
    extensions = [path for path in PACKAGE.rglob("*.pyx") if not path.stem.endswith("_avx2")]
    included = [name for path in extensions for name in imports_of(path)]
    always = set(imports_of(PACKAGE / "_boundary/inputs.pxi"))
    shared = {("_boundary", path.stem) for path in PACKAGE.glob("_boundary/*.pxi")}
    assert [name for name in shared - always if included.count(name) < 2] == []

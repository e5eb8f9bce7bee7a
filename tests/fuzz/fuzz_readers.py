"""Fuzz the ink readers: `python tests/fuzz/fuzz_readers.py SCRATCH_FOLDER -max_total_time=180`. Needs atheris."""

import io
import sys
import warnings
from pathlib import Path

import atheris
import numpy as np

with atheris.instrument_imports(include=["squiggle"]):
    from squiggle.formats._pages import pages_of
    from squiggle.formats._reading import _read
    from squiggle.formats.svg import _picture
    from squiggle.formats.table import _body

SEEDS = (
    'title\nlabel,writer,id,stroke,x,y\na,w,1,0,1.5,2\na,w,1,1,3,4\n"b,",w,2,0,5,6\n',
    "1,5;2\n3;4,25\n",
    '{"label":"a","writer":1,"strokes":[[[1,2],[3,4.5]],{"points":[{"X":1,"Y":"2","ID":1}]}]}\n[[1,2]]\n',
    '{"format":"squiggle-library","version":1,"templates":[{"name":"a","strokes":[[[1,2]]]}]}',
    '[{"label":"a","x":1,"y":2,"id":1},{"label":"b","x":1e3,"y":2}]',
    '<?xml version="1.0" encoding="cp1251"?><Gesture Name="a01" Number="1" NumPts="1">'
    '<Stroke><Point X="1" Y="2,5"/></Stroke></Gesture>',
    '<ink><definitions><traceFormat xml:id="f"><channel name="Y" orientation="-ve"/><intermittentChannels>'
    '<channel name="X" default="1"/></intermittentChannels></traceFormat><context xml:id="c" traceFormatRef="#f"/>'
    '</definitions><context contextRef="#c"/><trace id="t">1 2,\'1\'#A,"1"-1,* ?,3</trace></ink>',
    '<ink><traceGroup id="g"><trace id="a">1 2,3 4</trace><trace priorRef="a">5 6</trace></traceGroup><traceGroup>'
    '<annotation type="truth">a</annotation><traceView traceDataRef="g" from="1:2" to="2"/></traceGroup></ink>',
    '<ink><context><inkSource><traceFormat><channel name="X" units="cm"/><channel name="Y"/><channel name="S"/>'
    '</traceFormat><channelProperties><channelProperty channel="Y" name="resolution" value="4" units="1/in"/>'
    '</channelProperties></inkSource></context><trace type="indeterminate">1 2 T,3 4 F,5 6 1</trace></ink>',
    "stroke,event,pen_up,pressure,odd,x,y\n1,down,0,1,a,1,2\n,move,0,0,b,3,4\n2,up,1,0,b,5,6\n",
    '{"strokes":[[[1,2,3],[4,5,6]]]}\n[{"x":1,"y":2,"type":"down"},{"x":3,"y":4,"type":"up","stroke_id":2}]',
    '{"word":"a","drawing":[[[1,2],[3,4],[0,9]]]}\n{"key_id":"1","drawing":"[[[1],[2]]]"}',
    'word,drawing\na,"[[[1,2],[3,4]]]"\n',
    '[{"penColor":"red","compositeOperation":"destination-out","points":[{"x":1,"y":2,"pressure":0}]},'
    '{"color":"red","points":[{"x":1,"y":2,"time":3}]}]',
    '{"type":"excalidraw","elements":[{"type":"freedraw","x":1,"y":2,"angle":3,"isDeleted":false,'
    '"points":[[0,0],[4,5]]},{"type":"arrow"}]}',
    '<xournal><page><layer><stroke tool="pen">1 2 3,5 4</stroke><stroke tool="eraser">1 2</stroke></layer></page>'
    "</xournal>",
    '<!DOCTYPE svg [<!ENTITY a "1"><!ATTLIST g b CDATA "c">]><svg width="9mm" viewBox="0 0 9 9">'
    '<g id="g" transform="rotate(3 1 2) scale(2)" style="stroke:red"><rect width="5%" height="4" rx="&a;"/>'
    '<path d="M1 2c1 2 3 4 5 6s1 2 3 4q1 2 3 4t1 2a1 2 3 0 1 4 5h1v2z"/></g><use href="#g" x="1"/></svg>',
    '<svg><symbol id="s" viewBox="0 0 1 1"><circle r="1"/><line x2="1"/></symbol><use href="#s" width="2"/>'
    '<polygon points="1 2 3 4" transform="matrix(1 2 3 4 5 6)skewX(9)"/><ellipse rx="1" fill="red"/></svg>',
    '<svg width="9" height="9"><style>.a,g>#b path{fill:#fff!important;stroke-width:0}@media print{*{opacity:0}}'
    '[a=b]{stroke:rgb(1 2 3/50%)}</style><path class="a" d="M0 0H9V9H0z"/><g><path a="b" d="M1 1L2 2"/></g></svg>',
    '{"strokes":[{"x":[1,2],"y":[3,4],"pen_down":[1,0]},{"x":[5],"y":[6]}],"glyphs":[{"label":"a","strokes":[0,1]}]}',
    '[[[1,2],[3,4],[]]]\n{"character":"a","strokes":["M"],"medians":[[[1,2],[3,4]]]}',
    '{"type":"excalidraw","elements":[{"type":"line","x":1,"y":2,"roundness":{"type":2},"points":[[0,0],[4,5],[6,0]]}]}',
)
# Small enough that short inputs take the ways of large files, and reach their limits soon.
SMALL_SIZES = ((_body, "BLOCK_CHARACTERS", 24), (_picture, "MAX_CLONED", 10_000))


def read_one(data):
    try:
        source = _read(io.BytesIO(data), "input", None, None, pages=len(data) % 2)
    except ValueError as error:
        message = str(error)
    else:
        samples = source.samples
        assert samples
        for page in pages_of(source):
            assert all(0 <= index < len(page.strokes) for glyph in page.glyphs for index in glyph.strokes)
        for stroke in (stroke for sample in samples for stroke in sample.glyph):
            assert stroke.shape[1:] == (2,)
            assert stroke.size
            assert np.isfinite(stroke).all()
        return
    assert message.startswith("input: "), message
    assert message.isprintable(), ascii(message)


if __name__ == "__main__":
    corpus = Path(sys.argv[1])
    corpus.mkdir(exist_ok=True)
    for number, seed in enumerate(SEEDS):
        (corpus / f"seed{number}").write_text(seed)
    for module, name, size in SMALL_SIZES:
        setattr(module, name, size)
    warnings.simplefilter("ignore")
    warnings.simplefilter("error", RuntimeWarning)  # NumPy's, which would reach a user
    atheris.Setup(sys.argv, read_one)
    atheris.Fuzz()

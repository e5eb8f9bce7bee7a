"""Fuzz the ink readers: `python tests/fuzz/fuzz_readers.py SCRATCH_FOLDER -max_total_time=180`. Needs atheris."""

import io
import sys
import warnings
from pathlib import Path

import atheris
import numpy as np

with atheris.instrument_imports(include=["squiggle"]):
    from squiggle.formats import read_stream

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
)


def read_one(data):
    try:
        samples = read_stream(io.BytesIO(data), "input")
    except ValueError as error:
        message = str(error)
    else:
        assert samples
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
    warnings.simplefilter("ignore")
    atheris.Setup(sys.argv, read_one)
    atheris.Fuzz()

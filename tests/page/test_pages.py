"""Generated pages of many styles come back as they were drawn."""

import numpy as np
import pytest

from bench.data import resampled
from bench.diagrams import NODES, STYLES, Hand, diagram
from bench.tidying import per_cent_right
from squiggle import tidy

from ..snap import hands
from ..text.printing import ink

SEEDS = range(1001, 1021)  # none of which the costs were fitted on


def at(x, y):
    return np.array([x, y], float)


def tidied(hand):
    """The item that has each symbol's first stroke, and all the items."""
    items = tidy(hand.strokes)
    return [next(item for item in items if symbol.strokes[0] in item.strokes) for symbol in hand.symbols], items


def gap_to(outline, place):
    return np.hypot(*(resampled(outline, 20_000) - place).T).min()


@pytest.mark.parametrize("style", STYLES)
def test_styles(style):
    right = per_cent_right(diagram(style, seed) for seed in SEEDS)
    assert min(right["loops"], right["connectors"], right.get("writing", 100)) >= 94


@pytest.mark.parametrize("scale", [0.5, 1, 10, 300])
@pytest.mark.parametrize("rate", [0.5, 8])
def test_any_scale_and_rate_of_sampling(scale, rate):
    pages = [diagram(style, 1001) for style in STYLES]
    redrawn = [
        page._replace(strokes=[scale * resampled(s, max(int(rate * len(s)), min(len(s), 16))) for s in page.strokes])
        for page in pages
    ]
    right = per_cent_right(redrawn)
    assert min(right["loops"], right["connectors"], right["writing"]) >= 88


@pytest.mark.parametrize("name", NODES)
@pytest.mark.parametrize("course", ["straight", "elbow", "curved"])
def test_arrows_end_on_the_outlines_that_they_join(name, course):
    for seed in range(5):
        hand = Hand(np.random.default_rng(seed))
        tail, tip = hand.node(name, at(0, 0)), hand.node(name, at(380, 260))
        hand.connect(tail, tip, course)
        found, items = tidied(hand)
        arrow = found[-1]
        assert [items[end] for end in arrow.ends] == [found[tail], found[tip]]
        for place, end in zip(arrow.shape.vertices[[0, -1]], arrow.ends, strict=True):
            assert gap_to(items[end].shape.strokes[0], place) < 0.1
        if course == "elbow":
            assert (np.diff(arrow.shape.vertices, axis=0) == 0).any(axis=1).tolist() == [True, True]


def test_writing_belongs_to_the_smallest_shape_round_it_or_to_the_arrow_beside_it():
    for seed in range(10):
        hand = Hand(np.random.default_rng(seed))
        frame = hand.node("box", at(220, -20), 760, 340, text=False)
        title, first = hand.write(at(0, -150), 5), hand.node("box", at(0, 0), text=False)
        second, inside = hand.node("oval", at(440, 0), text=False), hand.write(at(0, 0), 3)
        hand.connect(first, second)
        label, note = hand.write(at(220, -30), 3), hand.write(at(220, 400), 9)
        found, items = tidied(hand)
        owners = [found[block].owner for block in (title, inside, label, note)]
        assert owners == [items.index(found[frame]), items.index(found[first]), items.index(found[label - 1]), None]
        assert [found[block].strokes for block in (title, inside, label, note)] == [
            hand.symbols[block].strokes for block in (title, inside, label, note)
        ]


def test_an_arrow_may_point_at_writing_or_at_nothing():
    hand = Hand(np.random.default_rng(0))
    words = hand.write(at(0, 0), 6)
    hand.arrow("arrow", np.array([at(0, 240), at(0, 25)]), None)
    found, items = tidied(hand)
    assert found[-1].ends == (None, items.index(found[words]))


def test_an_arrow_that_runs_into_another_stops_on_it_and_leads_where_it_does():
    for seed in range(10):
        hand = Hand(np.random.default_rng(seed))
        top, bottom, side = (hand.node("box", place) for place in (at(0, 0), at(0, 400), at(400, 200)))
        hand.connect(top, bottom)
        hand.arrow("arrow", np.array([at(332, 200), at(6, 200)]), (side, bottom))
        found, items = tidied(hand)
        *_, main, branch = found
        assert [items[end] for end in branch.ends] == [found[side], found[bottom]]
        assert gap_to(main.shape.strokes[0], branch.shape.vertices[-1]) < 0.1


@pytest.mark.parametrize("seed", range(10))
def test_the_sides_of_boxes_may_come_in_any_order(seed):
    rng = np.random.default_rng(seed)
    boxes = [hands.closed(hands.box(160, 90)) + at(x, 0) for x in (0, 260, 520)]
    sides = [hands.traced(box[k : k + 2], rng, 0.7) for box in boxes for k in range(4)]
    order = rng.permutation(12)
    items = tidy([sides[i] for i in order])
    assert sorted(sorted(order[list(item.strokes)]) for item in items) == np.arange(12).reshape(3, 4).tolist()
    assert [item.shape.kind for item in items] == ["rectangle"] * 3


def test_a_side_that_is_drawn_again_goes_with_its_box():
    rng, box = np.random.default_rng(0), hands.closed(hands.box(200, 120))
    items = tidy([hands.traced(box, rng, 0.5), *ink("hello"), hands.traced(box[:2] + at(0, 1), rng, 0.5)])
    assert (items[0].strokes, items[0].shape.kind) == ((0, len(ink("hello")) + 1), "rectangle")


@pytest.mark.parametrize("scale", [0.4, 1, 8])
@pytest.mark.parametrize("text", ["HELLO", "TOOL", "100", "a loose pool\nto hop into", "(1+2)-7=0", "COOL\n1001"])
def test_writing_alone_is_left_alone(text, scale):
    strokes = [stroke * scale for stroke in ink(text)]
    assert [(item.shape, item.strokes) for item in tidy(strokes)] == [(None, tuple(range(len(strokes))))]


@pytest.mark.parametrize("text", ["To", "Lo", "10", "lol", "HO"])
def test_a_first_word_is_left_alone(text):
    assert [item.shape for item in tidy(ink(text))] == [None]


@pytest.mark.parametrize("text", ["0", "1", "L", "O", "7"])
def test_one_character_in_a_loop_is_its_label(text):
    ring = hands.closed(hands.ellipse(160, 160)) + at(115, 124)
    assert [(item.shape and item.shape.kind, item.owner) for item in tidy([ring, *ink(text)])] == [
        ("circle", None),
        (None, 0),
    ]


def test_a_trapezium_alone_is_a_polygon():
    rng, corners = np.random.default_rng(0), np.array([(0, 0), (200, 0), (150, 110), (50, 110)])
    for _ in range(10):
        (item,) = tidy(hands.round_trip(corners, rng, 1))
        assert (item.shape.kind, len(item.shape.vertices)) == ("polygon", 4)


def test_writing_between_the_barbs_of_an_open_head_is_kept():
    arrow = [np.array([(0, 124), (700, 124)]), np.array([(440, 0), (700, 124), (440, 248)])]
    word = [stroke * 0.6 + at(410, 20) for stroke in ink("se")]
    items = tidy([resampled(stroke, 60) for stroke in arrow] + word)
    assert [(item.strokes, item.shape and item.shape.kind) for item in items] == [((0, 1), "arrow"), ((2, 3), None)]


def test_paragraphs_are_blocks():
    first, second = ink("the old tree\nis tall"), [stroke + at(0, 400) for stroke in ink("no wind")]
    assert [len(item.strokes) for item in tidy(first + second)] == [len(first), len(second)]


def test_one_shape_alone_is_what_snap_would_give():
    rng, same, count = np.random.default_rng(4), 0, 0
    while count < 300:
        drawing = hands.any_drawing(rng)
        if drawing.kind:
            items = tidy(drawing.strokes)
            count, same = count + 1, same + ([item.shape and item.shape.kind for item in items] == [drawing.kind])
    assert same >= 280

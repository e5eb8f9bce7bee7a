"""Tables 1, 2 and 3 of Jeremy Lee's paper, run again, with the published figures beside ours."""

from collections import Counter

import numpy as np

from .baselines import DollarOne, Protractor
from .data import Workload, spread_out
from .timing import each, race, table, trained

PUBLISHED_ACCURACY = {"$1": 95.56, "Squiggle": 95.09, "Protractor": 92.87}
PUBLISHED_SECONDS = {"$1": 2.038, "Squiggle": 3.292, "Protractor": 0.254}
PUBLISHED_AGREEMENT = {("Protractor", "$1"): 96.28, ("Squiggle", "$1"): 94.85, ("Squiggle", "Protractor"): 92.77}
LEFT_CURLY, LEFT_SQUARE = "left_curly_brace", "left_sq_bracket"
RIGHT_CURLY, RIGHT_SQUARE = "right_curly_brace", "right_sq_bracket"
PUBLISHED_ERRORS = {  # Table 3 off its diagonal: for each label, the wrong answers and their counts
    "Squiggle": {
        "arrow": {"caret": 44, "star": 1},
        "check": {"v": 26},
        "circle": {LEFT_SQUARE: 4, "rectangle": 5, "triangle": 15, "x": 1},
        "delete_mark": {"v": 2},
        LEFT_CURLY: {LEFT_SQUARE: 31},
        LEFT_SQUARE: {LEFT_CURLY: 2},
        "pigtail": {"arrow": 1, "caret": 8},
        "rectangle": {"circle": 28, "triangle": 7},
        RIGHT_CURLY: {RIGHT_SQUARE: 56},
        "star": {LEFT_SQUARE: 1},
        "triangle": {"circle": 4, LEFT_SQUARE: 1},
        "v": {"check": 5},
        "x": {LEFT_SQUARE: 1},
    },
    "$1": {
        "arrow": {LEFT_SQUARE: 1, "x": 1},
        "check": {"v": 4},
        "circle": {LEFT_SQUARE: 1, "rectangle": 14},
        LEFT_CURLY: {"check": 4, LEFT_SQUARE: 35},
        LEFT_SQUARE: {"rectangle": 1, "v": 3},
        "pigtail": {"arrow": 4, "caret": 1, "x": 4},
        "rectangle": {"circle": 8, "triangle": 4},
        RIGHT_CURLY: {RIGHT_SQUARE: 78},
        RIGHT_SQUARE: {"caret": 21},
        "triangle": {"rectangle": 15},
        "v": {"check": 11, LEFT_SQUARE: 7},
        "x": {"arrow": 1, "check": 1, "pigtail": 1},
    },
}


def paper_tables(workload: Workload) -> None:
    arrays, labels = workload.arrays, np.array([row.label for row in workload.tests])
    recognizers = {
        "$1": DollarOne(workload.templates),
        "Squiggle": trained(workload.templates, method="triangle"),
        "Protractor": Protractor(workload.templates),
        "Protractor on $1's points": Protractor(workload.templates, stretched=True),
        "Squiggle, elastic": trained(workload.templates),
    }
    answers = {
        name: np.array([str(getattr(answer, "name", answer)) for answer in map(recognizer.recognize, arrays)])
        for name, recognizer in recognizers.items()
    }
    times = race({name: each(r.recognize, spread_out(arrays, 300)) for name, r in recognizers.items()})
    rows = [
        [
            name,
            f"{PUBLISHED_ACCURACY[name]:.2f}" if name in PUBLISHED_ACCURACY else "",
            f"{100 * np.mean(answers[name] == labels):.2f}",
            str(PUBLISHED_SECONDS.get(name, "")),
            f"{times[name] * len(arrays) / 1e6:.3f}",
        ]
        for name in recognizers
    ]
    table("Table 1: accuracy and runtime", ["recognizer", "% published", "% here", "s published", "s here"], rows)

    rows = [
        [f"{a} and {b}", f"{published:.2f}", f"{100 * np.mean(answers[a] == answers[b]):.2f}"]
        for (a, b), published in PUBLISHED_AGREEMENT.items()
    ]
    table("Table 2: % of strokes with the same answer", ["pair", "published", "here"], rows)

    columns = []
    for name, errors in PUBLISHED_ERRORS.items():
        columns.append(Counter({(a, b): count for a, wrong in errors.items() for b, count in wrong.items()}))
        columns.append(Counter((a, b) for a, b in zip(labels, answers[name], strict=True) if a != b))
    pairs = [pair for pair, _ in sum(columns, Counter()).most_common()]
    header = ["drawn → answer", "Squiggle published", "here", "$1 published", "here"]
    table(
        "Table 3: the mistakes", header, [[" → ".join(pair), *(column[pair] for column in columns)] for pair in pairs]
    )

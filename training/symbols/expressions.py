"""Random formulas, from a grammar of school and college mathematics. Its weights are guesses, and none is fitted.

In a rule, `$name` is another rule. `^`, `_` and `@` begin the upper, lower and inside rows of the symbol before, and
`;` ends such a row. Every other word is a key of SYMBOLS. A rule's first choice leads to no deeper formula.
"""

import string
from itertools import accumulate
from random import Random

from squiggle.text._notation import SYMBOLS, Node, Role

SLOTS = "^_@"
DEEPEST = 4  # formulas within formulas
UNFINISHED = 0.12  # the share that stop short, as an app reads them at each pen-up


def _each(**groups: float) -> dict[str, float]:
    return {letter: weight for letters, weight in groups.items() for letter in letters}


RULES: dict[str, dict[str, float]] = {
    "formula": {
        "$sum": 22, "$product": 10, "$sum = $sum": 18, "$name = $sum": 18, "$sum = $number": 8,
        "$sum $relation $sum": 6, "$sum $relation $sum $relation $sum": 2, "$sum = $sum = $sum": 3, "$figures": 5,
        "$figures = $signed": 5, "$figures $relation $signed": 1, "$list": 3, "$name = $sum , $name $relation $sum": 1,
        "∀ $letter , $sum $relation $sum": 0.2, "∃ $letter ∈ $capital , $sum = $sum": 0.2, "$letter ∈ $interval": 0.2,
        "$jumble": 5, "$figures =": 2, "$sum =": 1.5, "= $sum": 0.7, "$operator": 0.8, "$relation": 0.1,
    },
    "jumble": {"$any": 3, "$any $jumble": 2, "$any $operator $jumble": 2},
    "any": {"$plain": 8, "$plain ^ $jumble ;": 1, "$plain _ $jumble ;": 1},
    "plain": {"$digit": 2, "$letter": 2, "$rare": 5},
    "relation": {"≤": 5, "≥": 3, "<": 3, ">": 2, "≠": 2, "→": 0.7},
    "operator": {"+": 55, "-": 36, "×": 3.5, "·": 2, "/": 2, "÷": 0.7, "±": 1, "*": 0.2},
    "sign": {"+": 8, "-": 7, "×": 5, "÷": 2, "/": 1.5, "·": 0.7, "±": 0.3, "*": 0.3},
    "figures": {"$figure": 3, "$figure $sign $figures": 5},
    "figure": {
        "$long": 20, "( $figures )": 3, "frac ^ $figures ; _ $figure ;": 2, "$number ^ $number ;": 2,
        "√ @ $figures ;": 1.5, "( - $long )": 0.4, "$number ^ - $digit ;": 0.3, "( $figures ) ^ $digit ;": 0.4,
    },
    "sum": {"$product": 50, "$product $operator $rest": 42, "- $product": 4, "- $product $operator $rest": 3},
    "rest": {"$product": 62, "$product $operator $rest": 35, "… + $product": 2},
    "product": {
        "$number": 24, "$factor": 42, "$coefficient $factor": 14, "$factor $factor": 8,
        "$coefficient $factor $factor": 2.5,
        "$factor $factor $factor": 1.5, "$number ^ $power ;": 2, "$number !": 0.15, "$large": 6,
    },
    "large": {
        "∑ _ $index = $start ; ^ $end ; $factor": 5, "∑ $factor": 2, "∑ _ $index ; $factor": 1,
        "∑ _ $index = $start ; ^ $end ; $coefficient $factor": 1, "∫ $sum d $variable": 4,
        "∫ _ $bound ; ^ $bound ; $sum d $variable": 4, "∫ _ $capital ; $factor d $letter": 0.4,
        "lim _ $approach → $bound ; $factor": 4, "lim _ $approach → $bound ; $fraction": 2, "lim $factor": 0.2,
    },
    "factor": {
        "$letter": 40, "$letter ^ $power ;": 14, "$letter _ $subscript ;": 9, "$letter _ $subscript ; ^ $power ;": 1.2,
        "$fraction": 11, "√ @ $sum ;": 4.5, "√ _ $degree ; @ $sum ;": 0.7, "√ @ $product ; ^ $power ;": 0.2,
        "$capital _ $subscript ;": 1, "[ $sum ] _ $bound ; ^ $bound ;": 0.15, "$bracket": 6, "$bracket ^ $power ;": 2.5,
        "$call": 3.5, "$function $angle": 4.5, "$function ( $sum )": 1.5, "$function ^ 2 ; $angle": 0.6,
        "log _ $start ; $angle": 0.6, "e ^ $sum ;": 0.8, "$letter '": 0.6, "$letter !": 0.25, "$bracket !": 0.1,
        "d $variable": 0.6, "Δ $variable": 0.2,
    },
    "fraction": {
        "frac ^ $number ; _ $number ;": 2, "frac ^ $number ; _ $sum ;": 3, "frac ^ $sum ; _ $sum ;": 3,
        "frac ^ $product ; _ $product ;": 3, "frac ^ d $letter ; _ d $variable ;": 0.3,
    },
    "bracket": {
        "( $product $operator $rest )": 20, "( $sum )": 8, "( $fraction )": 5, "[ $sum ]": 2, "(| $sum |)": 5,
        "{ $list }": 0.6, "( $list )": 1.5,
    },
    "interval": {"[ $bound , $bound ]": 3, "( $bound , $bound )": 1, "[ $bound , $bound )": 0.5},
    "list": {"$factor": 2, "$number": 1, "$factor , $list": 3, "$number , $list": 1, "$factor , … , $factor": 0.8},
    "name": {"$letter": 10, "$letter _ $subscript ;": 3, "$call": 4, "$capital": 2, "$letter '": 0.3},
    "call": {"$callee ( $variable )": 10, "$callee ( $sum )": 5, "$callee ( $list )": 2, "$callee ' ( $variable )": 1},
    "callee": {"f": 10, "g": 2, "F": 1, "$letter": 5},
    "function": {"sin": 10, "cos": 8, "tan": 4, "log": 4, "ln": 1.5},
    "angle": {
        "$variable": 6, "θ": 4, "α": 1.5, "β": 0.7, "$letter": 2, "$coefficient $variable": 1.5, "$number": 1.5,
        "$fraction": 1,
    },
    "power": {
        "2": 50, "3": 10, "$number": 10, "n": 6, "$letter": 9, "$index $step": 4, "- $number": 3, "- $letter": 1,
        "$coefficient $letter": 2, "$sum": 4, "( $index )": 0.5, "$fraction": 2,
    },
    "subscript": {
        "1": 16, "2": 12, "0": 10, "$digit": 6, "$index": 32, "$index $step": 8, "$letter": 8, "$index $index": 3,
        "$coefficient $index": 1, "$digit $digit": 1, "$product": 1.5, "$index , $index": 1,
    },
    "step": {"+ 1": 5, "- 1": 5, "+ $digit": 1, "- $digit": 1.5, "- $index": 1, "+ $index": 0.6},
    "start": {"1": 5, "0": 4, "2": 1, "$digit": 1, "$letter": 1.5},
    "end": {"n": 6, "∞": 4, "$number": 2, "N": 1, "$letter": 2, "$index $step": 1},
    "bound": {
        "0": 8, "∞": 5, "1": 3, "a": 3, "b": 3, "$signed": 2, "$letter": 2, "- ∞": 1, "+ ∞": 1, "π": 1, "$product": 2,
    },
    "degree": {"3": 5, "n": 2, "$digit": 2, "$letter": 1},
    "approach": {"x": 6, "n": 3, "$letter": 2},
    "index": {"n": 10, "i": 8, "k": 5, "j": 2.5, "m": 2, "t": 1},
    "variable": {"x": 12, "y": 3, "t": 3, "z": 2, "θ": 1, "u": 1, "$letter": 2},
    "letter": _each(x=20, a=11, b=8, ny=7, cz=4.5, dkmprt=2.2, efiquvπθαβ=1.5, ghs=1, jlwγ=0.5, oφσμλ=0.3)
    | {"$capital": 11},
    "capital": dict.fromkeys(string.ascii_uppercase, 0.3) | _each(ABCX=3, EFMNPRSVY=1.5, GHILT=1),
    "rare": {key: 1 for key, each in SYMBOLS.items() if len(key) == 1 and each.role <= Role.LONG and key not in "!/"},
    "coefficient": {"2": 36, "3": 16, "4": 12, "5": 7, "6": 6, "7": 4, "8": 5, "9": 4, "$leading $digit": 10},
    "signed": {"$long": 4, "- $long": 1},
    "number": {"$leading": 74, "0": 7, "$leading $digit": 13, "$long": 6},
    "long": {
        "$leading": 4, "$leading $digit": 5, "$leading $digit $digit": 3, "$leading $digit $digit $digit": 1,
        "$leading $digit $digit $digit $digit $digit": 0.2, "0": 0.3, "$digit . $digit": 0.6,
        "$digit , $digit $digit": 0.1, "$digit . $digit $digit": 0.6, "$leading $digit . $digit $digit": 0.4,
    },
    "leading": {"1": 30, "2": 24, "3": 12, "4": 9, "5": 6, "6": 5, "7": 4, "8": 4, "9": 4},
    "digit": dict.fromkeys(string.digits, 1) | {"0": 1.6},
}  # fmt: skip
_CHOICES = {name: ([each.split() for each in rule], list(accumulate(rule.values()))) for name, rule in RULES.items()}


def _words(rule: str, depth: int, variety: float, rng: Random) -> list[str]:
    rule = "rare" if rule == "letter" and rng.random() < variety else rule
    choices, weights = _CHOICES[rule]
    depth += rule in ("sum", "figures", "fraction", "list", "jumble")
    simple = rule in ("sum", "factor", "figure", "power") and rng.random() < (depth - 1) / DEEPEST
    chosen = choices[0] if simple else rng.choices(choices, cum_weights=weights)[0]
    return [word for part in chosen for word in (_words(part[1:], depth, variety, rng) if part[0] == "$" else [part])]


def tree_of(words: list[str]) -> tuple[Node, ...]:
    """Take a row from the front of the words."""
    row: list[Node] = []
    while words and (word := words.pop(0)) != ";":
        if word in SLOTS:
            row[-1] = row[-1]._replace(**{Node._fields[1 + SLOTS.index(word)]: tree_of(words)})
        else:
            row.append(Node(SYMBOLS[word]))
    return tuple(row)


def random_formula(rng: Random, variety: float = 0) -> tuple[Node, ...]:
    """`variety` is the share of letters that are chosen evenly, so that a network sees enough of the rare ones."""
    row = tree_of(_words("formula", 0, variety, rng))
    return row[: rng.randint(1, len(row))] if rng.random() < UNFINISHED else row

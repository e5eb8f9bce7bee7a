"""An element's properties: its attributes, then the style sheets' simple rules, then its own style."""

import math
import re
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple
from xml.etree import ElementTree

import cssselect2
import tinycss2

from .._source import FileFault, Source, quoted
from ._elements import Element, Tree
from ._paint import INHERITED

MARKERS = ("marker", "marker-start", "marker-mid", "marker-end")
NOT_APPLIED = ("clip-path", "mask", *MARKERS, "transform-origin", "transform-box")
PROPERTIES = frozenset({*INHERITED, *NOT_APPLIED, "display", "opacity", "transform"})  # those that bear on the ink
MAX_SHEET_CHARACTERS = 2**20
MAX_SELECTOR_CHARACTERS = 200  # a longer one is not simple, and compiling it recurses
MAX_STEPS = 50_000_000  # of matching, each about a character of a selector: a few seconds in all
EMBEDDED_DATA = re.compile(r"(?<=base64,)[\w+/=\s]++")  # a font, which is most of many a sheet
COMMENT = re.compile(r"/\*.*?(?:\*/|\Z)", re.DOTALL)
MENTION = re.compile(rf"(?<![\w-])(?:{'|'.join(sorted(PROPERTIES))})\s*+:", re.IGNORECASE)
NOT_SIMPLE = re.compile(r"[+~(\[]|:(?!root\b)")  # siblings, attributes and pseudo-classes, whose cost has no easy bound
SPACED_MARK = re.compile(r"\s*+([>,])\s*+")
ALWAYS_SHOWN = ("", "all", "screen")  # media


class Declaration(NamedTuple):
    name: str
    value: str
    important: bool


def _declarations(text: str) -> list[Declaration]:
    """Parse a style attribute. Inkscape gives each element a long one, for which tinycss2 would be too slow."""
    found = []
    for declaration in COMMENT.sub("", text).lower().split(";"):
        name, _, rest = declaration.partition(":")
        if name.strip() in PROPERTIES:
            value, _, priority = rest.partition("!")
            found.append(Declaration(name.strip(), value.strip(), priority.strip() == "important"))
    return found


class Styles:
    def __init__(self, tree: Tree, source: Source) -> None:
        self._source = source
        self._matcher = cssselect2.Matcher()
        self._matched: dict[Element, list[Declaration]] = {}  # the winning declaration of each name and priority
        self._selectors = self._characters = self._steps = self._depth = 0
        for sheet in tree.sheets:
            try:
                self._add_sheet(sheet)
            except RecursionError:
                raise source.fault(f"line {sheet.line}", "the style sheet is nested too deeply") from None
            except FileFault:
                raise
            except ValueError:
                raise source.fault(f"line {sheet.line}", "a number in the style sheet has too many digits") from None
        if self._selectors:
            self._match(tree.root)

    def _add_sheet(self, sheet: Element) -> None:
        text, place = EMBEDDED_DATA.sub("", "".join(sheet.text)), f"line {sheet.line}"
        self._characters += len(text)
        if self._characters > MAX_SHEET_CHARACTERS:
            raise self._source.fault(place, f"over the limit of {MAX_SHEET_CHARACTERS // 2**20} MB of style sheets")
        if (media := sheet.attributes.get("media", "").strip().lower()) not in ALWAYS_SHOWN:
            text = f"@media {media} {{{text}}}"
        for rule in tinycss2.parse_stylesheet(text, skip_comments=True, skip_whitespace=True):
            if rule.type == "qualified-rule":
                self._add_rule(rule, place)
            elif rule.type == "at-rule" and MENTION.search(tinycss2.serialize(rule.content or [])):
                self._leave_out(f"@{rule.at_keyword} {tinycss2.serialize(rule.prelude).strip()}", place)

    def _leave_out(self, rule: str, place: str) -> None:
        self._source.doubt("sheet", place, f"only simple style rules are applied, and not {quoted(rule)}")

    def _add_rule(self, rule: Any, place: str) -> None:
        declarations = [
            Declaration(item.lower_name, tinycss2.serialize(item.value).strip().lower(), item.important)
            for item in tinycss2.parse_blocks_contents(rule.content, skip_comments=True, skip_whitespace=True)
            if item.type == "declaration" and item.lower_name in PROPERTIES
        ]
        for text in _selector_texts(rule.prelude) if declarations else ():
            if len(text) > MAX_SELECTOR_CHARACTERS or NOT_SIMPLE.search(text):
                self._leave_out(text, place)
                continue
            try:
                (selector,) = cssselect2.compile_selector_list(text)
            except Exception:  # cssselect2 raises many types for a bad selector
                self._leave_out(text, place)
                continue
            selector.test = self._charged(selector.test, text, len(declarations))
            self._matcher.add_selector(selector, declarations)
            self._selectors += 1

    def _charged(self, test: Callable[[Any], bool], text: str, declarations: int) -> Callable[[Any], bool]:
        """Wrap a selector's test to bound its work: with n descendant combinators it may try any n ancestors."""
        spaces = len(SPACED_MARK.sub(r"\1", text).split()) - 1

        def charged_test(element: Any) -> bool:
            self._steps += len(text) * math.comb(self._depth + spaces, spaces) + declarations
            if self._steps > MAX_STEPS:
                raise ValueError("the style sheets have too many rules for a picture of this size and depth")
            return test(element)

        return charged_test

    def _match(self, root: Element) -> None:
        """Find each element's rules. Matching ignores case, as in HTML, since the tree has names in lower case."""
        top = cssselect2.ElementWrapper.from_html_root(_as_etree(root))
        stack = [iter([(root, top)])]
        while stack:
            if not (pair := next(stack[-1], None)):
                stack.pop()
                continue
            (element, wrapper), self._depth = pair, len(stack) - 1
            try:
                matches = self._matcher.match(wrapper)
            except ValueError as error:
                raise self._source.fault(f"line {element.line}", str(error)) from None
            last = {(found.name, found.important): found for *_, declarations in matches for found in declarations}
            self._matched[element] = list(last.values())
            if element.children:
                wrapper.ancestors  # noqa: B018  Caching this from the top down avoids deep recursion.
                stack.append(zip(element.children, wrapper.iter_children(), strict=True))

    def of(self, element: Element) -> dict[str, str]:
        """The element's properties, in lower case. They include the CSS `transform`, but not the attribute."""
        attributes = element.attributes
        properties = {name: attributes[name].strip().lower() for name in attributes.keys() & PROPERTIES - {"transform"}}
        declarations = [*self._matched.get(element, ()), *_declarations(attributes.get("style", ""))]
        return properties | {name: value for name, value, _ in sorted(declarations, key=lambda found: found.important)}


def _selector_texts(prelude: Iterable[Any]) -> list[str]:
    selectors: list[list[Any]] = [[]]
    for token in prelude:
        if token == ",":
            selectors.append([])
        else:
            selectors[-1].append(token)
    return [tinycss2.serialize(tokens).strip() for tokens in selectors]


def _as_etree(root: Element) -> ElementTree.Element:
    top = ElementTree.Element(root.tag, root.attributes)
    stack = [(root, top)]
    while stack:
        element, node = stack.pop()
        stack += [(child, ElementTree.SubElement(node, child.tag, child.attributes)) for child in element.children]
    return top

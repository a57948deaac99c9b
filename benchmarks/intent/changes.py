"""Changes a source in known ways, as a person would in the code pane. Each function lists all of one kind."""

import re
from collections.abc import Callable, Iterator, Sequence
from random import Random

from benchmarks.intent.sites import (
    BUILDERS,
    RAW_TAGS,
    TEXT_BUILDERS,
    Site,
    builder_of,
    holds_children,
    is_literal,
    is_pair,
    is_plain_element,
    is_plain_node,
    is_plain_text,
    tag_of,
)
from leo.nodes import VOID_TAGS
from leo.syntax import tree

Splice = tuple[int, int, str]
Change = list[Splice]

WORDS = ["amber", "Harbour", "quiet", "seven", "Marble", "north", "willow", "Été", "the", "and", "New", "green", "x2"]
MARKS = ["!", ", ", " – ", " & ", " (2)", "?"]
INLINE_TAGS = ["b", "i", "em", "strong", "span", "code"]
BLOCK_TAGS = ["div", "section", "blockquote"]
CLASSES = {"span": "note", "section": "more"}
SWAPS = [
    ["h1", "h2", "h3", "h4", "p"],
    ["b", "i", "em", "strong", "span", "code", "small", "mark", "dfn", "time"],
    ["ul", "ol"],
    ["td", "th"],
    ["div", "section", "article", "aside", "main", "header", "footer", "nav", "blockquote", "figure"],
]
_WORD = re.compile(r"\\.|&#?\w+;|([^\W_]+)")


def applied(source: str, change: Change) -> str:
    for start, end, text in sorted(change, reverse=True):
        source = source[:start] + text + source[end:]
    return source


def _words(site: Site) -> list[tuple[int, int]]:
    assert isinstance(site.node, tree.Text)
    found = _WORD.finditer(site.unit.text, site.node.raw_start, site.node.raw_end)
    return [(site.offset + word.start(), site.offset + word.end()) for word in found if word[1]]


def retyped(site: Site, random: Random) -> Change:
    """One literal with another value. Empty for the white space between tags."""
    node = site.node
    if isinstance(node, tree.Literal):
        if type(node.value) is not float:
            return [(site.start, site.end, "False" if node.value else "True")]
        number = random.choice([node.value + random.randint(1, 9), node.value * 10, node.value + 0.5, node.value * 2])
        return [(site.start, site.offset + node.value_end, f"{number:.10g}")]
    assert isinstance(node, tree.Text)
    start, end = site.offset + node.raw_start, site.offset + node.raw_end
    if not (words := _words(site)):
        return [(start, end, random.choice(WORDS + MARKS))] if site.text.strip() else []
    (start, end), word = random.choice(words), random.choice(WORDS)
    ways = [(start, end, word), (end, end, "s"), (end, end, f" {word}"), (start, start, f"{word} ")]
    ways += [(words[0][0], words[-1][1], f"{word} {random.choice(WORDS)}")] if len(words) < 6 else []
    ways += [(end, end, random.choice(MARKS)), (start, start, "Un")]
    ways += [(end - 1, end, "")] if end - start > 1 else []
    ways += [(start, end + 1, "")] if site.unit.text[end - site.offset] == " " else []
    return [random.choice(ways)]


def retypings(sites: Sequence[Site], random: Random) -> Iterator[Change]:
    return (change for site in sites if is_literal(site) and (change := retyped(site, random)))


class Row:
    """The items of a list literal, or the elements that stand side by side in an HTML literal."""

    def __init__(self, owner: Site, items: list[Site]) -> None:
        self.owner, self.items = owner, items

    def between(self, start: int, end: int) -> str:
        return self.owner.unit.text[start - self.owner.offset : end - self.owner.offset]

    def separator(self, index: int) -> str:
        """What stands between the items near this one, without comments."""
        items, owner = self.items, self.owner
        if len(items) > 1:
            index = min(max(index, 1), len(items) - 1)
            return re.sub(r"\s*--.*", "", self.between(items[index - 1].end, items[index].start))
        before, after = self.between(owner.start + 1, items[0].start), self.between(items[0].end, owner.end - 1)
        return f",{before}" if "\n" in before else f"{after},{before}" if "\n" in after else ", "

    def inserting(self, index: int, text: str) -> Change:
        if index < len(self.items):
            return [(self.items[index].start, self.items[index].start, text + self.separator(index))]
        last = self.items[-1]
        comment, separator = self.comment(len(self.items) - 1), self.separator(index)
        if comment[2] and separator.startswith(","):
            return [(last.end, last.end, ","), (comment[1], comment[1], separator[1:] + text)]
        at = comment[1] if comment[2] else last.end
        return [(at, at, separator + text)]

    def comment(self, index: int) -> Splice:
        """The comment after an item, on its line. If there is none, where it would stand."""
        end = self.items[index].end
        if not isinstance(self.owner.node, tree.ListLiteral):
            return end, end, ""
        found = re.match(r"(,?)( *--.*)?", self.between(end, self.owner.end))
        assert found
        return end + found.end(1), end + found.end(), found[2] or ""

    def removing(self, index: int) -> Change:
        items = self.items
        if len(items) == 1:
            return [(self.owner.start + 1, self.owner.end - 1, "")]
        if index + 1 < len(items):
            return [(items[index].start, items[index + 1].start, "")]
        return [(items[index - 1].end, self.comment(index)[1], self.comment(index - 1)[2])]

    def moving(self, index: int, place: int) -> Change:
        order = list(range(len(self.items)))
        order.insert(place, order.pop(index))
        texts = [(item.start, item.end, self.items[new].text) for item, new in zip(self.items, order, strict=True)]
        return texts + [(*self.comment(at)[:2], self.comment(new)[2]) for at, new in enumerate(order)]


def rows_of(sites: Sequence[Site]) -> Iterator[Row]:
    for site in sites:
        if isinstance(site.node, tree.ListLiteral) and site.node.starts:
            if not is_plain_node(site) and not is_pair(site):
                yield Row(site, site.parts())
        elif isinstance(site.node, tree.Element):
            run: list[Site] = []
            for part in [*map(site.at, site.node.content), site]:
                if isinstance(part.node, tree.Element | tree.Hole) and part is not site and _is_sibling(part):
                    run.append(part)
                elif part.text.strip():
                    yield from [Row(site, run)] if len(run) > 1 else []
                    run = []


def _is_sibling(part: Site) -> bool:
    """An element, or a hole on a line of its own."""
    before = part.unit.text[: part.node.start].rstrip(" ")
    return isinstance(part.node, tree.Element) or (before.endswith("\n") and part.unit.text[part.node.end] == "\n")


def additions(sites: Sequence[Site], random: Random) -> Iterator[Change]:
    """A copy of a neighbour, with most of its literals retyped."""
    for row in rows_of(sites):
        for index in range(len(row.items) + 1):
            model = row.items[max(0, index - 1)]
            literals = [site for site in model.walk() if is_literal(site) and random.random() < 0.7]
            splices = [splice for site in literals for splice in retyped(site, random)]
            copy = applied(model.text, [(a - model.start, b - model.start, text) for a, b, text in splices])
            yield row.inserting(index, copy)
    yield from [[(site.start + 1, site.start + 1, f'"{random.choice(WORDS)}"')] for site in sites if site.text == "[]"]


def removals(sites: Sequence[Site], random: Random) -> Iterator[Change]:
    """An item, an element among others, or an attribute."""
    yield from [row.removing(index) for row in rows_of(sites) for index in range(len(row.items))]
    yield from [[(site.start - 1, site.end, "")] for site in sites if isinstance(site.node, tree.Attribute)]


def moves(sites: Sequence[Site], random: Random) -> Iterator[Change]:
    for row in rows_of(sites):
        places = range(len(row.items))
        yield from [row.moving(index, place) for index in places for place in places if place not in (index, index - 1)]


def wraps(sites: Sequence[Site], random: Random) -> Iterator[Change]:
    return wraps_in(sites, random.choice(INLINE_TAGS), random.choice(BLOCK_TAGS))


def wraps_in(sites: Sequence[Site], inline: str, block: str) -> Iterator[Change]:
    for site in sites:
        node, parent = site.node, site.parent
        if parent and (tag_of(parent) in RAW_TAGS or tag_of(parent) in ("table", "thead", "tbody", "tr", "html")):
            continue
        if tag_of(site) in ("tr", "td", "th", "li", "html", "head", "body", "title", "style", "script"):
            continue
        tag = block if tag_of(site) and tag_of(site) not in SWAPS[1] else inline
        if isinstance(node, tree.Element) or (isinstance(node, tree.Hole) and node.is_content):
            yield _tags_around(site.start, site.end, tag)
        elif isinstance(node, tree.Text) and parent and node in getattr(parent.node, "content", ()):
            words = _words(site)
            for (start, _), (_, end) in [*zip(words, words, strict=True), *zip(words, words[2:], strict=False)][:4]:
                yield _tags_around(start, end, tag)
        elif is_plain_node(site) or builder_of(site) or (parent and holds_children(parent)):
            yield from _wrapped_expression(site, tag if tag_of(site) or is_plain_text(site) else block)
        elif parent and builder_of(parent) in TEXT_BUILDERS and parent.parts()[-1].start == site.start:
            content = site.text if holds_children(site) else f"(Html.text {site.text})"
            yield [(site.start, site.end, f"[{_builder(inline)} [] {_pairs(inline)} {content}]")]
        elif isinstance(node, tree.Name | tree.Apply) and _stands_for_element(site):
            hole = f"@{site.text}" if isinstance(node, tree.Name) else f"@({site.text})"
            built = f"{_builder(block)} [] {_pairs(block)} [{site.text}]"
            yield [
                (
                    site.start,
                    site.end,
                    built if site.text.startswith("Html.") else applied(hole, _tags_around(0, len(hole), block)),
                )
            ]


def _tags_around(start: int, end: int, tag: str) -> Change:
    attributes = f' class="{CLASSES[tag]}"' if tag in CLASSES else ""
    return [(start, start, f"<{tag}{attributes}>"), (end, end, f"</{tag}>")]


def _stands_for_element(site: Site) -> bool:
    """A variable or a call that is the whole page, or an item among HTML literals."""
    if not site.parent:
        return site.unit.names in ([], ["main"])
    return isinstance(site.parent.node, tree.ListLiteral) and any(part.text[0] == "<" for part in site.parent.parts())


def _wrapped_expression(site: Site, tag: str) -> Iterator[Change]:
    holder = site.parent.parent if site.parent and holds_children(site.parent) else None
    if holder and tag_of(holder) in ("table", "tr"):
        return
    if is_plain_node(site) or (holder and is_plain_element(holder) and not builder_of(site)):
        yield [(site.start, site.end, f'["{tag}", {_pairs(tag)}, [{site.text}]]')]
    else:
        yield [(site.start, site.end, f"{_builder(tag)} [] {_pairs(tag)} [{site.text}]")]


def _pairs(tag: str) -> str:
    return f'[["class", "{CLASSES[tag]}"]]' if tag in CLASSES else "[]"


def _builder(tag: str) -> str:
    return f"Html.{tag}" if tag in BUILDERS else f'Html.element "{tag}"'


def unwraps(sites: Sequence[Site], random: Random) -> Iterator[Change]:
    for site in sites:
        node, tag = site.node, tag_of(site)
        if not tag or tag in (*RAW_TAGS, "table", "thead", "tbody", "tr", "td", "th", "html", "head", "body"):
            continue
        if isinstance(node, tree.Element):
            inner = [part for part in map(site.at, node.content) if part.text.strip()]
            if node.is_content and inner:
                yield [(site.start, site.end, site.unit.text[node.content_start : node.content_end])]
            elif len(node.content) == 1 and isinstance(node.content[0], tree.Element):
                yield [(site.start, site.end, inner[0].text)]
        elif holds_children(content := site.parts()[-1]) and (items := content.parts()):
            has_room = site.parent and holds_children(site.parent) and "\n" not in content.text
            if len(items) == 1 or has_room:
                yield [(site.start, items[0].start, ""), (items[-1].end, site.end, "")]


def retaggings(sites: Sequence[Site], random: Random) -> Iterator[Change]:
    for site in sites:
        node, old = site.node, tag_of(site)
        for tag in [tag for group in SWAPS if old in group and old not in VOID_TAGS for tag in group if tag != old]:
            if isinstance(node, tree.Element):
                spans = [(node.tag.start, node.tag.end), *([node.closing_name] if node.closing_name else [])]
                yield [(site.offset + start, site.offset + end, tag) for start, end in spans]
            else:
                first = site.parts()[0]
                yield [(first.start, first.end, _builder(tag) if builder_of(site) else f'"{tag}"')]


KINDS: dict[str, Callable[[Sequence[Site], Random], Iterator[Change]]] = {
    "retype": retypings,
    "add": additions,
    "remove": removals,
    "move": moves,
    "wrap": wraps,
    "unwrap": unwraps,
    "retag": retaggings,
}

"""Finds the places of a program that a person could change. It borrows Leo's parser, and none of its writers."""

from collections.abc import Iterator
from typing import NamedTuple

from leo.syntax import tree
from leo.syntax.units import Module, Origin, Unit

TEXT_BUILDERS = frozenset({"p", "th", "td", "h1", "h2", "h3", "h4", "h5", "h6", "pre"})
BUILDERS = TEXT_BUILDERS | {"div", "span", "table", "tr", "ul", "li", "b", "i"}
RAW_TAGS = ("style", "script", "title", "textarea")


class Site(NamedTuple):
    """An expression, with those directly inside it and the one around it."""

    node: tree.Node
    parent: "Site | None"
    unit: Unit
    offset: int

    @property
    def start(self) -> int:
        return self.offset + self.node.start

    @property
    def end(self) -> int:
        return self.offset + self.node.end

    @property
    def text(self) -> str:
        return self.unit.source(self.node)

    def at(self, node: tree.Node) -> "Site":
        return Site(node, self, self.unit, self.offset)

    def parts(self) -> "list[Site]":
        node = self.node
        if isinstance(node, tree.ListLiteral):
            return [self.at(self.unit.item(node, index)) for index in range(len(node.starts))]
        return [self.at(child) for child in node.children()]

    def walk(self) -> "Iterator[Site]":
        yield self
        for part in self.parts():
            yield from part.walk()

    def bare(self) -> "Site":
        return self.parts()[0].bare() if isinstance(self.node, tree.Parens) else self


def sites_of(source: str) -> list[Site]:
    module = Module(source, Origin("program"))
    roots = [Site(unit.body, None, unit, module.offsets[unit]) for unit in module.units if unit.body]
    return [site for root in roots for site in root.walk()]


def is_literal(site: Site) -> bool:
    """A string, a stretch of text, a number or a boolean. Tags and `"TEXT"` are structure."""
    node, parent = site.node, site.parent
    if isinstance(node, tree.Literal):
        return node.value is not None
    if not isinstance(node, tree.Text):
        return False
    if parent and (getattr(parent.node, "tag", None) is node or getattr(parent.node, "name", None) is node):
        return False
    return not (parent and is_plain_node(parent) and site.start == parent.parts()[0].start)


def is_plain_node(site: Site) -> bool:
    return is_plain_element(site) or is_plain_text(site)


def is_plain_text(site: Site) -> bool:
    return isinstance(site.node, tree.ListLiteral) and [part.text[1:-1] for part in site.parts()[:1]] == ["TEXT"]


def is_plain_element(site: Site) -> bool:
    if not isinstance(site.node, tree.ListLiteral) or len(site.node.starts) != 3:
        return False
    tag, attributes, _ = site.parts()
    return isinstance(tag.node, tree.Text) and isinstance(attributes.node, tree.ListLiteral)


def is_pair(site: Site) -> bool:
    """Whether it is an attribute or a style, such as `["color", "red"]`."""
    owner = site.parent.parent if site.parent and isinstance(site.parent.node, tree.ListLiteral) else None
    if not owner or len(site.parts()) != 2:
        return False
    if is_plain_element(owner) or builder_of(owner):
        return site.end < owner.parts()[-1].start
    return isinstance(owner.node, tree.Attribute)


def builder_of(site: Site) -> str | None:
    """The tag of a whole call such as `Html.p [] [] "text"`."""
    node = site.node
    if not isinstance(node, tree.Apply) or node.is_piped or len(node.args) != 3:
        return None
    name = site.unit.source(node.function)
    return name[5:] if name.startswith("Html.") and name[5:] in BUILDERS else None


def tag_of(site: Site) -> str | None:
    """The tag of an element, in any of the three notations."""
    if isinstance(site.node, tree.Element):
        return site.node.tag.value if isinstance(site.node.tag, tree.Text) else None
    return site.parts()[0].text[1:-1] if is_plain_element(site) else builder_of(site)


def holds_children(site: Site) -> bool:
    """Whether this list literal is written as the children of an element."""
    parent = site.parent
    if not parent or not isinstance(site.node, tree.ListLiteral):
        return False
    return (is_plain_element(parent) or bool(builder_of(parent))) and parent.parts()[-1].start == site.start

"""Names what a repair does to a program, by walking the old and the new tree side by side."""

import re
from collections import Counter
from collections.abc import Iterator

from leo.repairs.wording import Note, by_naming, changed_text, described, item_word, position, shortened
from leo.syntax import tree
from leo.syntax.units import Module, Unit
from leo.text import common_ends
from leo.update.align import align

Where = tuple[str, ...]


def code_notes(old: Module, new: Module) -> Iterator[Note]:
    for before, after in zip(old.units, new.units, strict=False):
        if before.text != after.text and before.body and after.body:
            where = (before.source(before.pattern),) if before.pattern else ()
            yield from _Comparison(before, after).nodes(where, before.body, after.body)


class _Comparison:
    def __init__(self, old: Unit, new: Unit) -> None:
        self.old, self.new = old, new

    def nodes(self, where: Where, old: tree.Node, new: tree.Node) -> Iterator[Note]:
        old, new = tree.bare(old), tree.bare(new)
        if self.old.source(old) == self.new.source(new):
            return
        olds, news = list(old.children()), list(new.children())
        if isinstance(old, tree.Text) and isinstance(new, tree.Text):
            yield changed_text(where, old.value, new.value)
        elif isinstance(old, tree.ListLiteral) and isinstance(new, tree.ListLiteral):
            yield from self.lists(where, old, new)
        elif isinstance(old, tree.Element) and isinstance(new, tree.Element):
            yield from self.elements(where, old, new)
        elif isinstance(old, tree.LongString) and isinstance(new, tree.LongString) and len(olds) != len(news):
            yield changed_text(where, self.old.source(old).strip('"'), self.new.source(new).strip('"'))
        elif type(old) is type(new) and len(olds) == len(news) and (notes := self.parts(where, old, olds, news)):
            yield from notes
        else:
            yield self.replaced(where, old, new)

    def parts(self, where: Where, old: tree.Node, olds: list[tree.Node], news: list[tree.Node]) -> list[Note]:
        if isinstance(old, tree.Definition | tree.Attribute):
            where = (*where, self.old.source(old.pattern if isinstance(old, tree.Definition) else old.name))
        if isinstance(old, tree.Field):
            return []
        return [note for pair in zip(olds, news, strict=True) for note in self.nodes(where, *pair)]

    def replaced(self, where: Where, old: tree.Node, new: tree.Node) -> Note:
        return Note(where, "change", shortened(self.old.source(old)), shortened(self.new.source(new)))

    def lists(self, where: Where, old: tree.ListLiteral, new: tree.ListLiteral) -> Iterator[Note]:
        olds, news = _items(self.old, old), _items(self.new, new)
        head, tail = common_ends(olds, news)
        olds, news = olds[head : len(olds) - tail], news[head : len(news) - tail]
        stay, moved = align([[source] for source in olds], [[source] for source in news])
        for i, j in [*stay, *moved]:
            before, after = self.old.item(old, head + i), self.new.item(new, head + j)
            word = _item_word(before)
            if (i, j) in moved:
                yield Note(where, "move", _item(self.old, before), position(word, head + j, head + i))
            if olds[i] != news[j]:
                yield from self.nodes(self.item_place(where, old, before, head + i), before, after)
        for verb, unit, literal, size, side in (
            ("remove", self.old, old, len(olds), 0),
            ("add", self.new, new, len(news), 1),
        ):
            for index in sorted(set(range(size)) - {pair[side] for pair in (*stay, *moved)}):
                item = unit.item(literal, head + index)
                yield Note(where, verb, _item(unit, item), position(_item_word(item), head + index))

    def item_place(self, where: Where, literal: tree.ListLiteral, item: tree.Node, index: int) -> Where:
        """Cells have no name worth giving, and neither has a place in a list of one or among an element's parts."""
        word = _item_word(item)
        is_cell = where and where[-1].startswith("row ") and word == "item"
        is_part = re.match(r"""\[\s*["']\w+["']\s*,\s*\[|\[\s*["']TEXT""", self.old.text[literal.start :][:40])
        return where if is_cell or is_part or len(literal.starts) == 1 else (*where, f"{word} {index + 1}")

    def elements(self, where: Where, old: tree.Element, new: tree.Element) -> Iterator[Note]:
        tags = [f"<{unit.source(node.tag)}>" for unit, node in ((self.old, old), (self.new, new))]
        yield from [Note(where, "change", *tags)] if tags[0] != tags[1] else []
        yield from self.sequence((*where, tags[0]), [*old.attributes], [*new.attributes])
        yield from self.sequence(where, old.content, new.content)

    def sequence(self, where: Where, olds: list[tree.Node], news: list[tree.Node]) -> Iterator[Note]:
        old_sources, new_sources = list(map(self.old.source, olds)), list(map(self.new.source, news))
        head, tail = common_ends(old_sources, new_sources)
        olds, news = olds[head : len(olds) - tail], news[head : len(news) - tail]
        before, after = (each[head : len(each) - tail] for each in (old_sources, new_sources))
        gone, come = ([s for s in Counter(a) - Counter(b) if s.strip()] for a, b in ((before, after), (after, before)))
        if not before and not after:
            return
        if not gone and not come and (shown := [source for source in after if source.strip()]):
            yield Note(where, "move", shortened(min(shown[0], shown[-1], key=len)))
        elif list(map(type, olds)) == list(map(type, news)):
            yield from [note for pair in zip(olds, news, strict=True) for note in self.nodes(where, *pair)]
        elif gone and come:
            yield changed_text(where, "".join(before), "".join(after))
        else:
            texts = {
                unit.source(n)
                for unit, own in ((self.old, olds), (self.new, news))
                for n in own
                if isinstance(n, tree.Text)
            }
            for source in come or gone:
                what = shortened(source.strip())
                yield Note(where, "add" if come else "remove", f'"{what}"' if source in texts else what)


def _items(unit: Unit, literal: tree.ListLiteral) -> list[str]:
    text = unit.source(literal)
    return [text[start : start + size] for start, size in zip(literal.starts, literal.sizes, strict=True)]


def _item_word(item: tree.Node) -> str:
    if item.constant is not tree.VARIES:
        return item_word(item.constant)
    return "row" if isinstance(item, tree.Record | tree.Tuple) else "item"


def _item(unit: Unit, item: tree.Node) -> str:
    """A long item goes by its first text."""
    source = unit.source(item)
    if shortened(source) == source:
        return source
    if item.constant is not tree.VARIES:
        return described(item.constant)
    fields = {unit.source(field.pattern): field.body for field in getattr(item, "definitions", ())}
    parts = [fields[name] for name in by_naming(fields)] or [item]
    texts = [node.value for part in parts for node in tree.walk(part) if isinstance(node, tree.Text)]
    return described(texts[0]) if texts and _item_word(item) == "row" else shortened(source)

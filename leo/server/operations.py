"""Operations on a page: what the browser sends as an edit, and what it gets back as a patch.

A path lists child indexes, starting among the nodes at the top of the page. All paths and indexes of one list of
operations count in the page as it was before any of them.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import takewhile
from typing import Any, NamedTuple, TypeAlias

import msgspec

from leo.errors import Fault
from leo.formats.html.printer import attribute_text
from leo.nodes import is_element, is_leaf, is_node, is_text, text_node
from leo.server.protocol import Index
from leo.syntax.style import parse_style
from leo.text import Edit, apply_edits
from leo.update.delta import Delta, ListDelta, TextDelta
from leo.update.diff import diff
from leo.update.text_diff import diff_text
from leo.values import Value, as_list, is_list

NodePath: TypeAlias = tuple[Index, ...]


class ChangeText(msgspec.Struct, tag="text", tag_field="op"):
    """Replaces a range in the run of texts, perhaps none, that starts at the child `index`."""

    path: NodePath
    index: Index
    start: Index
    end: Index
    text: str


class SetAttributes(msgspec.Struct, tag="attributes", tag_field="op"):
    """`None` removes an attribute."""

    path: NodePath
    attributes: list[tuple[str, Any]]


class SpliceChildren(msgspec.Struct, tag="children", tag_field="op"):
    """Among `nodes`, at any depth, `{"path": …}` stands for an old node that has moved there."""

    path: NodePath
    start: Index
    end: Index
    nodes: list[Any]


Operation: TypeAlias = ChangeText | SetAttributes | SpliceChildren

_MISFIT = "This edit does not fit the page."
_NUMBER = re.compile(r"-?(0|[1-9]\d*)(\.\d*[1-9])?")


class Change(NamedTuple):
    """An edited value, and how it came from the old one."""

    value: Value
    delta: Delta | None


def roots_of(page: Value) -> list[Value]:
    return [page] if is_node(page) else as_list(page)


def value_path(page: Value, path: NodePath) -> tuple[int, ...]:
    """The indexes that lead to a node in the page as a nested list."""
    steps = [step for index in path for step in (2, index)]
    return tuple(steps[2:] if is_node(page) else steps[1:])


def node_path(page: Value, path: tuple[Any, ...]) -> NodePath:
    """The node in which the indexes `path` end."""
    steps = (2, 0, *path) if is_node(page) else (2, *path)
    pairs = takewhile(lambda pair: pair[0] == 2, zip(steps[::2], steps[1::2], strict=False))
    return tuple([index for _, index in pairs])


def children_at(page: Value, path: NodePath) -> list[Value]:
    children = roots_of(page)
    for index in path:
        if index >= len(children) or not is_element(children[index]):
            raise Fault(_MISFIT)
        children = as_list(children[index][2])
    return children


def texts_from(children: Sequence[Value], index: int) -> list[str]:
    end = index
    while end < len(children) and is_text(children[end]):
        end += 1
    return [node[1] for node in children[index:end]]


def apply_operations(page: Value, operations: Sequence[Operation]) -> Value:
    """The page as the browser holds it after these operations. All that is untouched is shared with the old one."""
    return _Editor(page, operations, by_words=False).result()


def change_by(page: Value, operations: Sequence[Operation]) -> Change:
    """The same page, with the delta that leads to it. The browser knows what was retyped, but not which words stay."""
    editor = _Editor(page, operations, by_words=True)
    value = editor.result()
    return Change(value, diff(page, value, editor.known))


class _Editor:
    def __init__(self, page: Value, operations: Sequence[Operation], *, by_words: bool) -> None:
        self.by_words = by_words
        self.page = page
        self.known: dict[int, tuple[Value, Delta | None]] = {}
        self.made: list[Value] = []  # Keeps the keys of `known` from being reused.
        self.edited: dict[NodePath, Value] = {}
        self.moved: set[NodePath] = set()
        self.is_typing = len(operations) == 1
        self.operations: dict[NodePath, list[Operation]] = {}
        self.touched: dict[NodePath, set[int]] = {}
        for operation in operations:
            children_at(page, operation.path)
            self.operations.setdefault(operation.path, []).append(operation)
            for depth, index in enumerate(operation.path):
                self.touched.setdefault(operation.path[:depth], set()).add(index)

    def result(self) -> Value:
        roots = self.children((), roots_of(self.page))
        return roots[0] if is_node(self.page) and len(roots) == 1 else roots

    def derived(self, new: Value, old: Value, delta: Delta | None = None) -> Value:
        self.known[id(new)] = (old, delta)
        self.made.append(new)
        return new

    def element(self, path: NodePath, old: Value) -> Value:
        """An element that has moved is asked for twice: where it stood, and where it stands."""
        if path not in self.edited:
            self.edited[path] = self.rebuilt(path, old)
        return self.edited[path]

    def rebuilt(self, path: NodePath, old: Value) -> Value:
        attributes = old[1]
        for operation in self.operations.get(path, ()):
            if isinstance(operation, SetAttributes):
                attributes = _with_attributes(attributes, operation.attributes)
        return self.derived([old[0], attributes, self.children(path, as_list(old[2]))], old)

    def children(self, path: NodePath, old: list[Value]) -> list[Value]:
        new = list(old)
        for index in self.touched.get(path, ()):
            new[index] = self.element((*path, index), old[index])
        splices = [splice for op in self.operations.get(path, ()) for splice in self.splices(op, old, new)]
        result: list[Value] = []
        position = 0
        for start, end, nodes in sorted(splices, key=lambda splice: splice[:2]):
            if not position <= start <= end <= len(old):
                raise Fault(_MISFIT)
            result += new[position:start] + nodes
            position = end
        return result + new[position:] if splices else new

    def splices(self, op: Operation, old: list[Value], new: list[Value]) -> Iterator[tuple[int, int, list[Value]]]:
        """Texts that stay are changed in `new` instead."""
        if isinstance(op, SpliceChildren):
            yield op.start, op.end, [self.node(node) for node in op.nodes]
        elif isinstance(op, ChangeText):
            texts = texts_from(new, op.index)
            if not op.start <= op.end <= sum(map(len, texts)):
                raise Fault(_MISFIT)
            if not texts and op.text:
                yield op.index, op.index, [text_node(op.text)]
            for index, edits in enumerate(self.shares(texts, Edit(op.start, op.end, op.text)), op.index):
                if edits:
                    node = text_node(apply_edits(new[index][1], edits))
                    delta = ListDelta({1: TextDelta(tuple(edits))}) if self.is_typing else None
                    new[index] = self.derived(node, old[index], delta)

    def shares(self, texts: list[str], edit: Edit) -> list[list[Edit]]:
        """The part of `edit` that falls to each of some adjacent texts."""
        whole = "".join(texts)
        edits: Sequence[Edit] = [edit] if edit.text or edit.start < edit.end else []
        if self.by_words and edit.text and edit.start < edit.end:
            edits = delta.edits if (delta := diff_text(whole, apply_edits(whole, edits))) else []
        shares: list[list[Edit]] = [[] for _ in texts]
        for start, end, text in edits:
            for share, own in zip(shares, texts, strict=True):
                if end >= 0 and (start < len(own) or end == len(own)) and (text or max(start, 0) < end):
                    share.append(Edit(max(start, 0), min(end, len(own)), text))
                    text = ""
                start, end = start - len(own), end - len(own)
        return shares

    def node(self, sent: Value) -> Value:
        if is_leaf(sent):
            return sent
        if is_element(sent):
            return [sent[0], _with_attributes([], sent[1]), [self.node(child) for child in sent[2]]]
        try:
            path = msgspec.convert(sent["path"], NodePath)
            old = children_at(self.page, path[:-1])[path[-1]]
        except (TypeError, LookupError, msgspec.ValidationError):
            raise Fault("This edit holds something that is not a node.") from None
        if path in self.moved:
            raise Fault(_MISFIT)
        self.moved.add(path)
        return self.element(path, old) if path in self.operations or path in self.touched else old


def _with_attributes(old: Value, changes: Sequence[Any]) -> list[Value]:
    pairs = {_name_of(pair) or index: pair for index, pair in enumerate(old)}
    for change in changes:
        name = _name_of(change)
        if not name:
            raise Fault("This edit holds something that is not an attribute.")
        if change[1] is None:
            pairs.pop(name, None)
        else:
            spelling, before = pairs.get(name, (change[0], None))
            pairs[name] = [spelling, _like(before, name, attribute_text(name, change[1]), change[1])]
    return list(pairs.values())


def is_attribute(pair: Value) -> bool:
    return (is_list(pair) or type(pair) is tuple) and len(pair) == 2 and type(pair[0]) is str


def _name_of(pair: Value) -> str:
    return pair[0].lower() if is_attribute(pair) else ""


def _like(old: Value, name: str, text: str, sent: Value) -> Value:
    """An attribute's new value, of the same kind as its old one."""
    if name != "style":
        return _number_like(old, text)
    if type(old) is str:
        return sent if type(sent) is str else text
    before = {pair[0]: pair[1] for pair in old if _name_of(pair)} if is_list(old) else {}
    return [[key, _number_like(before.get(key), value)] for key, value in parse_style(text)]


def _number_like(old: Value, text: str) -> Value:
    return float(text) if type(old) is float and _NUMBER.fullmatch(text) else text

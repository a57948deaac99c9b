"""Makes edited nodes out of the old ones, so that they share all that the edit left alone."""

from collections import Counter, defaultdict, deque
from collections.abc import Hashable, Iterator
from itertools import pairwise

from leo.errors import Fault
from leo.formats.html.elements import EMPTY_TAGS, RAW_TAGS
from leo.formats.html.printer import guard_comment, nodes_html
from leo.formats.html.reshaping import grouped_like
from leo.formats.html.unprinted import (
    attributes_like,
    is_transient,
    restore_attributes,
    restore_run,
    run_text,
    shown_attributes,
    unguarded,
)
from leo.nodes import is_text, text_node
from leo.update.align import align
from leo.values import Value


def restore_nodes(old: list[Value], new: list[Value]) -> list[Value]:
    """`new` is what was read from the edited HTML of `old`."""
    return _Restorer(old, new).nodes(old, new)


class _Siblings:
    """Nodes as the page shows them: `solids` are elements and comments, with a run of texts on both sides of each."""

    def __init__(self, nodes: Value) -> None:
        self.solids: list[Value] = []
        self.runs: list[list[Value]] = [[]]
        for node in nodes:
            if is_text(node) or is_transient(node):
                self.runs[-1].append(node)
            else:
                self.solids.append(node)
                self.runs.append([])


class _Restorer:
    def __init__(self, old: list[Value], new: list[Value]) -> None:
        self.numbers: dict[Hashable, int] = {}
        # By `id`. Holding the node keeps its id from being used again.
        self.keys: dict[int, tuple[int, Value]] = {}
        old_solids = list(_solids_in(old))
        self.old_by_key = {self.key(node): node for node in old_solids}
        self.old_by_tag = {(node[0], shown_attributes(node[1])): node for node in old_solids if len(node) == 3}
        self.counts = Counter(map(self.key, old_solids)), Counter(map(self.key, _solids_in(new)))

    def key(self, node: Value) -> int:
        """Two nodes have the same key if they differ in nothing that counts as an edit."""
        if id(node) not in self.keys:
            shown: Hashable
            if len(node) == 2:
                shown = (node[0], guard_comment(node[1]) if node[0] == "COMMENT" else node[1].lower())
            else:
                inside = _Siblings(_children_of(node))
                solids, texts = [self.key(solid) for solid in inside.solids], [run_text(run) for run in inside.runs]
                shown = (node[0].lower(), shown_attributes(node[1]), *solids, *texts)
            self.keys[id(node)] = self.numbers.setdefault(shown, len(self.numbers)), node
        return self.keys[id(node)][0]

    def nodes(self, old_nodes: Value, new_nodes: list[Value]) -> list[Value]:
        old, new = _Siblings(old_nodes), _Siblings(new_nodes)
        old_keys = {self.key(node): node for node in old.solids}
        alignment = align(
            [old_keys[self.key(node)] for node in old.solids],
            [old_keys.get(self.key(node), node) for node in new.solids],
        )
        origins = {j: old.solids[i] for i, j in (*alignment.stay, *alignment.moved)}
        models = {node[0]: node for node in reversed(old.solids)}
        solids = []
        for j, node in enumerate(new.solids):
            solids.append(self.node(origins[j], node) if j in origins else self.fresh(node, models.get(node[0])))
            if j in origins:
                models[node[0]] = origins[j]
        nodes: list[Value] = []
        for (i, j), (next_i, next_j) in pairwise([(-1, -1), *alignment.stay, (len(old.solids), len(solids))]):
            runs = _restore_runs(old.runs[i + 1 : next_i + 1], [run_text(run) for run in new.runs[j + 1 : next_j + 1]])
            for index, run in enumerate(runs, j + 1):
                nodes += run + solids[index : index + 1]
        return nodes

    def node(self, old: Value, new: Value) -> Value:
        if self.key(old) == self.key(new):
            return old
        if len(old) == 2 or len(new) == 2 or (old[0].lower() != new[0].lower() and self.is_moved(new)):
            return self.fresh(new, None)
        tag = old[0] if old[0].lower() == new[0].lower() else new[0]
        attributes = restore_attributes(old[1], new[1])
        is_void = tag.lower() in EMPTY_TAGS and not new[2]
        children = old[2] if is_void else self.children(tag.lower(), _children_of(old), new[2])
        return old if tag is old[0] and attributes is old[1] and children is old[2] else [tag, attributes, children]

    def children(self, tag: str, old: Value, new: list[Value]) -> Value:
        if tag == "table":
            new = grouped_like(old, new)
        elif tag in RAW_TAGS and len(new) == 1 and is_text(new[0]):
            new = [text_node(unguarded(tag, run_text(old), new[0][1]))]
        if len(old) == 1 and is_text(old[0]) and not new:
            return [text_node("")] if old[0][1] else old
        nodes = self.nodes(old, new)
        return old if list(map(id, nodes)) == list(map(id, old)) else nodes

    def is_moved(self, node: Value) -> bool:
        return self.counts[0][self.key(node)] == self.counts[1][self.key(node)] == 1

    def fresh(self, node: Value, neighbour: Value) -> Value:
        """A node with no counterpart among its siblings: one that came from elsewhere, or one like its neighbour."""
        if is_text(node):
            return node
        if self.is_moved(node):
            return self.old_by_key[self.key(node)]
        if len(node) == 2:
            return node
        model = neighbour or self.old_by_tag.get((node[0], shown_attributes(node[1]))) or [node[0], [], []]
        models = {child[0]: child for child in reversed(_children_of(model))}
        children = [self.fresh(child, models.get(child[0])) for child in node[2] if not is_transient(child)]
        return [node[0], attributes_like(model[1], node[1]), children]


def _children_of(element: Value) -> Value:
    """Printing passes over those of a void element, so they may be anything. Then they count as none."""
    if element[2] and element[0].lower() in EMPTY_TAGS:
        try:
            nodes_html(element[2], "html")
        except Fault:
            return []
    return element[2]


def _solids_in(nodes: Value) -> Iterator[Value]:
    waiting = [nodes]
    while waiting:
        for node in _Siblings(waiting.pop()).solids:
            yield node
            if len(node) == 3:
                waiting.append(_children_of(node))


def _restore_runs(old: list[list[Value]], new: list[str]) -> list[list[Value]]:
    """The texts between two nodes that stayed. Where there are several runs, nodes came or went between them."""
    if len(old) == len(new) == 1:
        run = restore_run(old[0], new[0])
        return [run if new[0] or not run_text(old[0]) else [node for node in run if not is_text(node)]]
    if len(new) == 1 and new[0] == run_text(old[0]) + run_text(old[-1]):
        return [old[0] + old[-1]]
    waiting: dict[str, deque[list[Value]]] = defaultdict(deque)
    for run in old:
        waiting[run_text(run)].append([node for node in run if is_text(node)])
    runs = [
        waiting[text].popleft()
        if waiting[text]
        else _split_like(text, old[0] if index == 0 else [], old[-1] if index == len(new) - 1 else [])
        for index, text in enumerate(new)
    ]
    runs[0] += [node for node in old[0] if not is_text(node)] if len(old) > 1 else []
    runs[-1] += [node for node in old[-1] if not is_text(node)]
    return runs


def _split_like(text: str, first: list[Value], last: list[Value]) -> list[Value]:
    """`text`, with the leading pieces of `first` and the trailing pieces of `last` still apart."""
    head, tail = [], []
    start, end = 0, len(text)
    for node in [node for node in first if is_text(node)][:-1]:
        if not text.startswith(node[1], start):
            break
        head.append(node)
        start += len(node[1])
    for node in [node for node in reversed(last) if is_text(node)][:-1]:
        if not text.endswith(node[1], start, end):
            break
        tail.append(node)
        end -= len(node[1])
    return head + ([text_node(text[start:end])] if start < end else []) + tail[::-1]

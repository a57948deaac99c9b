"""Tells a person's edit from what an HTML parser does by itself: implied elements, closed tags, moved nodes."""

import re
from collections import defaultdict, deque
from itertools import groupby, pairwise

from rapidfuzz.distance import Indel

from leo.formats.html.printer import to_html
from leo.nodes import is_text
from leo.update.patch import joined_texts
from leo.update.text_diff import matching_blocks
from leo.values import Value

_TABLE_GROUPS = {"tr": "tbody", "col": "colgroup"}

_TAG = re.compile(r"</?[a-z][^\s/>]*")
_TOKEN = re.compile(r"<[^<>]*>|<?[^<]+|<")
_FRAME = re.compile(r"<(html|head|body|frameset)[\s/>]", re.IGNORECASE)


def frame_tags(html: str) -> set[str]:
    """The tags in `html` that only a whole document has."""
    return {tag.lower() for tag in _FRAME.findall(html)}


def went_through_parser(old: str, new: str, context: str | None) -> bool:
    """Whether `new` was made from a parser's reading of `old`, and not from `old` itself."""
    old_tags, new_tags = _tags(old), _tags(new)
    if old_tags == new_tags or not old:
        return False
    if frame_tags(new) - frame_tags(old):
        return True
    distance = Indel.distance(old_tags, new_tags)
    return Indel.distance(_tags(_reprinted(old, context)), new_tags, score_cutoff=distance) < distance


def _tags(html: str) -> list[str]:
    return _TAG.findall(html.lower())


def _reprinted(html: str, context: str | None) -> str:
    from leo.formats.html.tree import read_nodes

    return to_html(read_nodes(html, context))


def without_parser_changes(old: str, new: str, context: str | None) -> str:
    """`old` with the difference between the parser's readings of `old` and `new`."""
    ours, base, theirs = (_TOKEN.findall(html) for html in (old, _reprinted(old, context), _reprinted(new, context)))
    homes = _homes(base, ours)
    seen = set(homes.values())
    slots = [[token] for token in ours] or [[]]
    base_at = their_at = 0
    for base_start, their_start, size in matching_blocks(base, theirs):
        replaced = [homes[index] for index in range(base_at, base_start) if index in homes]
        _clear(slots, replaced, seen)
        added = theirs[their_at:their_start]
        if replaced:
            slots[replaced[0]] += added
        elif added:
            _insert(slots, homes, base_at, added)
        base_at, their_at = base_start + size, their_start + size
    return "".join([token for slot in slots for token in slot])


def _homes(base: list[str], ours: list[str]) -> dict[int, int]:
    """Where each token of `base` stands in `ours`, also if the parser moved it."""
    homes = {a + step: b + step for a, b, size in matching_blocks(base, ours) for step in range(size)}
    left: dict[str, deque[int]] = defaultdict(deque)
    for index in sorted(set(range(len(ours))) - set(homes.values())):
        left[ours[index]].append(index)
    for index, token in enumerate(base):
        if index not in homes and left[token]:
            homes[index] = left[token].popleft()
    return homes


def _clear(slots: list[list[str]], indices: list[int], seen: set[int]) -> None:
    """Tokens that the parser dropped go with the deleted ones around them."""
    for index in indices:
        slots[index] = []
    for start, end in pairwise(indices):
        if seen.isdisjoint(range(start + 1, end)):
            slots[start + 1 : end] = [[] for _ in range(start + 1, end)]


def _insert(slots: list[list[str]], homes: dict[int, int], at: int, tokens: list[str]) -> None:
    if at - 1 not in homes and at in homes:
        slots[homes[at]][:0] = tokens
    elif (before := next((index for index in reversed(range(at)) if index in homes), None)) is not None:
        slots[homes[before]] += tokens
    else:
        slots[0][:0] = tokens


def grouped_like(old: Value, new: list[Value]) -> list[Value]:
    """The `new` children of a table, with rows in a `tbody` and columns in a `colgroup` only if the `old` ones are."""
    tags = {child[0] for child in old}
    for item, group in _TABLE_GROUPS.items():
        if group not in tags:
            new = joined_texts([inner for node in new for inner in (node[2] if node[:2] == [group, []] else [node])])
        elif item not in tags:
            new = joined_texts(_grouped(new, item, group))
    return new


def _grouped(nodes: list[Value], item: str, group: str) -> list[Value]:
    """Stray items join the group beside them, or get one."""
    runs = [list(run) for _, run in groupby(nodes, lambda node: node[0] == item or is_text(node))]
    grouped: list[Value] = []
    for number, run in enumerate(runs):
        places = [index for index, node in enumerate(run) if node[0] == item]
        if not places:
            grouped += run
            continue
        lead, items, trail = run[: places[0]], run[places[0] : places[-1] + 1], run[places[-1] + 1 :]
        if grouped and grouped[-1][0] == group:
            grouped[-1] = [group, grouped[-1][1], grouped[-1][2] + items]
            grouped += lead or trail
        elif number + 1 < len(runs) and (following := runs[number + 1][0])[0] == group:
            runs[number + 1][0] = [group, following[1], items + following[2]]
            grouped += trail or lead
        else:
            grouped += [*lead, [group, [], items + trail]]
    return grouped

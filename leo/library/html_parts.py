"""Replaces the matches of a regex in the texts of a tree, and keeps which part of the tree became which nodes."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

from leo.errors import Refusal
from leo.library.html_builders import children_of
from leo.library.regexes import find_interleavings
from leo.nodes import is_element, is_text, text_node
from leo.runtime.calls import RESULT, Frame, all_same, call
from leo.runtime.engine import state
from leo.syntax.printer import brief
from leo.update.delta import Cut, Hunk, Kept, Piece, Shell
from leo.update.patch import joined_texts
from leo.values import Value

_NO_TEXT = text_node("")


class Match(NamedTuple):
    """The search of one text, the position of a match in its result, and the call that replaced it."""

    search: Frame
    position: int
    replacement: Frame


@dataclass(slots=True)
class Part:
    """One child, or the stretch of a text child from `start` on, and the nodes that it became."""

    child: int
    source: Value
    nodes: Sequence[Value]
    start: int = 0
    inside: "Level | None" = None
    match: Match | None = None


class Member(NamedTuple):
    """Node `position` of part `part`."""

    part: int
    position: int
    node: Value


class Level:
    """A list of children, and the `nodes` that they became. Texts are joined: `runs[i]` are those that made node `i`.

    `hidden[i]` are the members before node `i` that show nothing.
    """

    def __init__(self, children: Value, parts: list[Part]) -> None:
        self.children, self.parts = children, parts
        self.nodes: list[Value] = []
        self.runs: list[list[Member]] = []
        self.hidden: dict[int, list[Member]] = {}
        members = [
            Member(index, position, node)
            for index, part in enumerate(parts)
            for position, node in enumerate(part.nodes or [_NO_TEXT])
        ]
        for are_texts, group in groupby(members, lambda member: is_text(member.node)):
            for run in [list(group)] if are_texts else [[member] for member in group]:
                self._add(run)

    def _add(self, run: list[Member]) -> None:
        node = run[0].node if len(run) == 1 else text_node("".join([member.node[1] for member in run]))
        if node == _NO_TEXT and node is not self.children[self.parts[run[0].part].child]:
            self.hidden[len(self.nodes)] = run
        else:
            self.nodes.append(node)
            self.runs.append(run)

    @cached_property
    def by_child(self) -> list[list[Part]]:
        return [list(parts) for _, parts in groupby(self.parts, lambda part: part.child)]


class Replacer(NamedTuple):
    """With `is_as_before`, what the last run made of a child still holds."""

    skipped_tags: Value
    pattern: str
    function: Value
    is_as_before: bool

    def level(self, children: Value, old: Level | None) -> Level:
        if old and self.is_as_before and old.children is children:
            return old
        state.check()
        by_place = old.by_child if old else []
        by_identity = dict(zip(map(id, old.children), by_place, strict=True)) if old else {}
        parts: list[Part] = []
        for index, child in enumerate(children):
            earlier = by_identity.get(id(child)) or (by_place[index] if index < len(by_place) else [])
            if is_text(child):
                parts += self._stretches(index, child, [part.match for part in earlier if part.match])
            elif is_element(child) and child[0] not in self.skipped_tags:
                parts.append(self._element(index, child, earlier[0] if earlier else None))
            else:
                parts.append(Part(index, child, [child]))
        return Level(children, parts)

    def _element(self, index: int, element: Value, old: Part | None) -> Part:
        inside = self.level(element[2], old.inside if old else None)
        if old and old.source is element and old.inside and all_same(old.inside.nodes, inside.nodes, 2):
            return Part(index, element, old.nodes, inside=inside)
        is_untouched = all_same(element[2], inside.nodes, 0)
        return Part(index, element, [element if is_untouched else [*element[:2], inside.nodes]], inside=inside)

    def _stretches(self, index: int, node: Value, earlier: list[Match]) -> Iterator[Part]:
        search = call(find_interleavings, (0.0, self.pattern, node[1]), earlier[0].search if earlier else None)
        if all(found.name == "Left" for found in search[RESULT]):
            yield Part(index, node, [node])
            return
        start, old_calls = 0, iter([match.replacement for match in earlier])
        for position, found in enumerate(search[RESULT]):
            source = text_node(found.args[0] if found.name == "Left" else found.args[0]["match"])
            if found.name == "Left":
                yield Part(index, source, [source], start)
            else:
                frame = call(self.function, found.args[:1], next(old_calls, None))
                yield Part(index, source, children_of(frame[RESULT]), start, match=Match(search, position, frame))
            start += len(source[1])


class Restorer(NamedTuple):
    """Puts the matched texts back among nodes that were moved, cut or wrapped. `sources` are those of the parts."""

    level: Level
    sources: Sequence[Value]

    def children(self, hunks: Sequence[Hunk]) -> list[Value]:
        nodes: list[Value] = []
        position, size = 0, len(self.level.nodes)
        for hunk in [*hunks, Hunk(size, size)]:
            for index in range(position, hunk.end):
                nodes += self._of(self.level.hidden.get(index, []))
                nodes += self._of(self.level.runs[index]) if index < hunk.start else []
            nodes += [node for piece in hunk.pieces for node in self._piece(piece, hunk)]
            position = hunk.end
        return _tidied([*nodes, *self._of(self.level.hidden.get(size, []))])

    def _of(self, members: Iterable[Member]) -> list[Value]:
        return [self.sources[member.part] for member in members if not member.position]

    def _piece(self, piece: Piece, hunk: Hunk) -> list[Value]:
        if isinstance(piece, Shell):
            return [[*piece.value[:2], _tidied([n for child in piece.children for n in self._piece(child, hunk)])]]
        if isinstance(piece, Kept | Cut):
            restorer = self._holding(piece.path)
            if not restorer or (isinstance(piece, Kept) and piece.delta and restorer is not self):
                return [piece.value]
            run = restorer.level.runs[piece.path[-1]]
            return restorer._of(run) if isinstance(piece, Kept) else restorer._cut(run, piece)
        # A copy of a neighbour shows the same matches as that does.
        for index in (hunk.start - 1, hunk.end):
            if (
                0 <= index < len(self.level.nodes)
                and is_element(piece.value)
                and self.level.nodes[index] == piece.value
            ):
                return self._of(self.level.runs[index]) or [piece.value]
        return [piece.value]

    def _holding(self, path: tuple[int, ...]) -> "Restorer | None":
        """None if the path leads into a replacement."""
        if len(path) == 1:
            return self
        inside = self.level.parts[self.level.runs[path[0]][0].part].inside
        return Restorer(inside, [part.source for part in inside.parts])._holding(path[1:]) if inside else None

    def _cut(self, run: list[Member], cut: Cut) -> list[Value]:
        """A match cannot be cut, so it goes whole or not at all."""
        nodes, offset, size = [], 0, sum(len(member.node[1]) for member in run)
        for member in run:
            text = member.node[1]
            if not self.level.parts[member.part].match:
                nodes.append(text_node(text[max(0, cut.start - offset) : max(0, cut.end - offset)]))
            elif offset < cut.start < offset + len(text) or offset < cut.end < offset + len(text):
                match = self.level.parts[member.part].source[1]
                raise Refusal(
                    f"{brief(text)} stands for {brief(match)}, so only the whole of it can be formatted or split off."
                )
            elif cut.start <= offset < cut.end or offset == cut.end == size:
                nodes += self._of([member])
            offset += len(text)
        return nodes


def _tidied(nodes: list[Value]) -> list[Value]:
    return [node for node in joined_texts(nodes) if node != _NO_TEXT]

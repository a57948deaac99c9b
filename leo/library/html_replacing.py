"""`Html.replace`, forward and backward."""

from collections.abc import Hashable, Sequence
from functools import partial
from typing import NamedTuple

from leo.errors import Refusal
from leo.library.html_builders import to_content
from leo.library.html_parts import Level, Match, Member, Part, Replacer, Restorer
from leo.library.primitive import Changes, backward_of, primitive
from leo.nodes import RAW_TEXT_TAGS, is_node
from leo.runtime.calls import ARGS, FIRST_SLOT, IS_VOLATILE, RESULT, Frame, all_same
from leo.text import Edit
from leo.update.backward import Backward
from leo.update.change import UNCHANGED, Change, to, to_value
from leo.update.delta import FUNCTION, Delta, FieldsDelta, Fresh, Hunk, Kept, ListDelta, Replace, Reshaped, TextDelta
from leo.update.diff import diff
from leo.update.list_deltas import nested
from leo.update.merge import merge_all
from leo.update.patch import patch
from leo.update.seams import Strand, spread_text
from leo.update.segments import Segments
from leo.update.step import Step
from leo.values import Value, as_list, as_string

_CHILDREN = "the children"
_MATCH = "the match"


def _replace(old: Frame | None, skipped_tags: Value, args: tuple[Value, ...]) -> tuple[Value, Level]:
    pattern, function, tree = args[-3:]
    is_as_before = bool(old and not old[IS_VOLATILE] and all_same(old[ARGS][:-1], args[:-1]))
    replacer = Replacer(skipped_tags, as_string(pattern), function, is_as_before)
    level = replacer.level([tree] if is_node(tree) else as_list(tree), old[FIRST_SLOT] if old else None)
    if not is_node(tree):
        return level.nodes, level
    return level.nodes[0] if len(level.nodes) == 1 else ["span", [], level.nodes], level


@primitive("Html.replace", recorded=True)
def replace(old: Frame | None, pattern: Value, function: Value, tree: Value) -> tuple[Value, Level]:
    r"""`replace re (\match -> nodes) node`: replaces each match in the texts of a tree, but not in scripts and styles.

    Backward: an edit of a replacement goes through the function, and all else to the tree, where the matches stay.
    """
    return _replace(old, RAW_TEXT_TAGS, (pattern, function, tree))


@primitive("Html._replaceOutside", recorded=True)
def replace_outside(
    old: Frame | None, tags: Value, pattern: Value, function: Value, tree: Value
) -> tuple[Value, Level]:
    """As `replace`, but it passes over the elements with these tags."""
    return _replace(old, as_list(tags), (tags, pattern, function, tree))


@backward_of(replace, replace_outside)
def _replace_back(step: Step, *args: Value) -> Changes:
    function, tree = args[-2:]
    for change in _Pass(step.back, function, step.record).changes(_delta_of_nodes(step, tree)):
        delta = change.deltas.get(_CHILDREN)
        if is_node(tree) and isinstance(delta, ListDelta):
            delta = _delta_of_root(tree, delta)
        yield change.owing({len(args) - 2: change.deltas.get(FUNCTION), len(args) - 1: delta})


def _delta_of_nodes(step: Step, tree: Value) -> ListDelta:
    delta = step.delta
    if not is_node(tree):
        return step.list_delta
    if len(step.record.nodes) != 1:
        inner = step.list_delta.changed.get(2)
        if not isinstance(inner, ListDelta) or len(step.list_delta.changed) > 1:
            raise Refusal("`Html.replace` made this <span> to hold what a text became, so only its content can change.")
        return inner
    if isinstance(delta, Reshaped):
        return ListDelta({}, (Hunk(0, 1, delta.pieces, reshaped=True),))
    return ListDelta({}, (Hunk(0, 1, (Fresh(delta.value),)),)) if isinstance(delta, Replace) else ListDelta({0: delta})


def _delta_of_root(root: Value, delta: ListDelta) -> Delta:
    if not delta.hunks:
        return delta.changed[0]
    nodes, hunk = patch([root], delta), delta.hunks[0]
    new = nodes[0] if len(nodes) == 1 else nodes
    return Reshaped(new, hunk.pieces) if hunk.reshaped and len(delta.hunks) == 1 else Replace(new)


class _Pass(NamedTuple):
    """Back through one level. On the way, changes owe to `FUNCTION`, and to the source of each part by its index."""

    back: Backward
    function: Value
    level: Level

    def changes(self, delta: ListDelta) -> list[Change]:
        """They owe to `FUNCTION` and to `_CHILDREN`."""
        moved = [piece for hunk in delta.hunks for piece in hunk.pieces if isinstance(piece, Kept)]
        changed = {**delta.changed, **{p.path[0]: p.delta for p in moved if p.delta and len(p.path) == 1}}
        changes = self.back.join([self._node(self.level.runs[index], inner) for index, inner in changed.items()])
        return [self._owing_children(change, delta.hunks) for change in changes]

    def _node(self, run: list[Member], delta: Delta) -> list[Change]:
        if len(run) == 1:
            return self._member(run[0], delta)
        parts = self.level.parts
        members = [member for member in run if parts[member.part].nodes]
        strands = [Strand(member.node[1], is_fixed=not parts[member.part].match) for member in members]
        strands = [strand._replace(is_spare=strand.is_fixed and not strand.text) for strand in strands]
        swept = _swept(strands, _text_of(delta))

        def push(index: int, text: TextDelta) -> list[Change]:
            part = parts[members[index].part]
            if index not in swept or len(part.nodes) > 1:
                return self._member(members[index], ListDelta({1: text}))
            typed = Edit(0, len(part.source[1]), patch(strands[index].text, text))
            return [to(members[index].part, ListDelta({1: TextDelta((typed,))}))]

        return spread_text(self.back, strands, _text_of(delta), push)

    def _member(self, member: Member, delta: Delta) -> list[Change]:
        index, part = member.part, self.level.parts[member.part]
        if part.match:
            return self._replacement(index, part.match, ListDelta({member.position: delta}))
        if not part.inside:
            return [to(index, delta)]
        if not isinstance(delta, ListDelta):
            return [to_value(index, part.source, patch(member.node, delta))]
        children = delta.changed.get(2)
        changes = self._replace(level=part.inside).changes(children) if isinstance(children, ListDelta) else [UNCHANGED]

        def owed(change: Change) -> dict[Hashable, Delta | None]:
            changed = {at: inner for at, inner in {**delta.changed, 2: change.deltas.get(_CHILDREN)}.items() if inner}
            return {FUNCTION: change.deltas.get(FUNCTION), index: ListDelta(changed) if changed else None}

        return [change.owing(owed(change)) for change in changes]

    def _replacement(self, index: int, match: Match, delta: ListDelta) -> list[Change]:
        inner = to_content(match.replacement[RESULT], self.level.parts[index].nodes, delta)
        changes = self.back.call(self.function, match.replacement, inner) if inner else [UNCHANGED]
        changes = [c.owing({FUNCTION: c.deltas.get(FUNCTION), _MATCH: c.deltas.get(0)}) for c in changes]
        return self.back.then(changes, _MATCH, partial(self._match, index, match))

    def _match(self, index: int, match: Match, delta: Delta) -> list[Change]:
        part, found = self.level.parts[index], []
        for change in self.back.call(match.search[0], match.search, nested([match.position], FieldsDelta({0: delta}))):
            text = change.deltas.get(2)
            edits = tuple([edit.shifted(-part.start) for edit in text.edits]) if isinstance(text, TextDelta) else ()
            if edits and edits[0].start >= 0 and edits[-1].end <= len(part.source[1]):
                found.append(change.owing({index: ListDelta({1: TextDelta(edits)})}))
        if not found:
            raise Refusal("No change to the matched text gives this.")
        return found

    def _owing_children(self, change: Change, hunks: Sequence[Hunk]) -> Change:
        level, owed = self.level, {key: delta for key, delta in change.deltas.items() if isinstance(key, int)}
        if hunks:
            sources = [patch(part.source, owed.get(index)) for index, part in enumerate(level.parts)]
            delta = diff(level.children, Restorer(level, sources).children(hunks), {})
        else:
            delta = merge_all([self._in_child(level.parts[index], owed[index]) for index in sorted(owed)])
        return change.owing({FUNCTION: change.deltas.get(FUNCTION), _CHILDREN: delta})

    def _in_child(self, part: Part, delta: Delta) -> Delta:
        if part.source is self.level.children[part.child]:
            return ListDelta({part.child: delta})
        return nested((part.child, 1), TextDelta(tuple([edit.shifted(part.start) for edit in _text_of(delta).edits])))


def _swept(strands: list[Strand], delta: TextDelta) -> set[int]:
    """The replacements that go with the text around them. Only their matches go, and not what those stood for."""
    segments, found = Segments([len(strand.text) for strand in strands]), set()
    for edit in delta.edits:
        covered = list(segments.overlaps(edit.start, edit.end))
        if any(strands[index].is_fixed for index, _, _ in covered):
            found |= {i for i, start, end in covered if not strands[i].is_fixed and end - start == len(strands[i].text)}
    return found


def _text_of(delta: Delta) -> TextDelta:
    text = delta.changed.get(1) if isinstance(delta, ListDelta) else None
    if not isinstance(text, TextDelta):
        raise Refusal("This is a part of a text, so it has to stay a text.")
    return text

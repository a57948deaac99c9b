"""The backward rule for what stands between the tags of an HTML literal."""

from collections.abc import Iterator, Sequence
from functools import partial
from heapq import nsmallest
from itertools import groupby

from leo.errors import Refusal
from leo.nodes import VOID_TAGS, is_element, is_text, text_node
from leo.runtime.calls import ARGS, Frame
from leo.runtime.routine import value_of
from leo.syntax import tree
from leo.text import Edit
from leo.update.backward import Backward, spliced
from leo.update.change import UNCHANGED, Change
from leo.update.children import Children, Span, closers, is_childless
from leo.update.delta import Cut, Delta, Fresh, Hunk, Kept, ListDelta, Piece, Splice, TextDelta
from leo.update.imitation import SEARCHED_FOR_MODELS, like_one_of
from leo.update.list_deltas import combined, nested, plain
from leo.update.list_holes import ListHoles
from leo.update.literals import guarded_join, printer_at, with_holes_guarded
from leo.update.merge import merge
from leo.update.patch import patch
from leo.update.rebuilding import rebuilt_content
from leo.update.reshaping import reshaped_placements
from leo.update.seams import Strand, retyped_number, text_spots, without_lost_strands
from leo.update.splices import take_inside
from leo.update.spread import Placement, spread
from leo.update.written import callee_name
from leo.values import as_list

Spot = list[Placement]


def u_content(back: Backward, element: tree.Element, frame: Frame, delta: ListDelta) -> list[Change]:
    content = _Content(back, element, frame)
    changes = spread(back, content.spots(delta), content.push)
    return [content.finished(change) for change in changes]


class _Content:
    def __init__(self, back: Backward, element: tree.Element, frame: Frame) -> None:
        self.back, self.element, self.frame = back, element, frame
        self.children = Children.of(element, frame)
        self.unit, self.spans, self.segments = self.children.unit, self.children.spans, self.children.segments
        self.tag, _, nodes = value_of(element, frame)
        self.nodes = as_list(nodes)
        self.lists = ListHoles(element, self.children, self.nodes)
        # The children that move as source text, holes and all.
        self.carried: set[int] = set()

    def push(self, index: int, delta: Delta) -> list[Change]:
        part = self.element.content[index]
        if type(value := value_of(part, self.frame)) is float and isinstance(delta, TextDelta):
            span = next(span for span in self.spans if span.part == index)
            delta = retyped_number(span.text or "", delta)
            if delta.value == value:
                raise Refusal("This is the same number, and a number keeps no spelling.", half_typed=True)
        return self.back.push(part, self.frame, delta)

    def finished(self, change: Change) -> Change:
        if not change.splices:
            return change
        return with_holes_guarded(self.unit, self.element.content, self.with_insertions_joined(change), in_html=True)

    def with_insertions_joined(self, change: Change) -> Change:
        """New nodes, and new text beside them, go in at one offset. They must not count as a clash."""
        borders = {offset for part in self.element.content for offset in (part.start, part.end)}
        text_ends = {part.end for part in self.element.content if isinstance(part, tree.Text)}
        splices: dict[object, Splice] = {}
        for index, splice in enumerate(change.splices):
            key = splice.start if splice.target is self.unit and splice.start == splice.end in borders else (index,)
            if earlier := splices.get(key):
                texts = (splice.text, earlier.text) if splice.start in text_ends else (earlier.text, splice.text)
                splice = splice._replace(text="".join(texts))
            splices[key] = splice
        return change._replace(splices=tuple(splices.values()))

    def spots(self, delta: ListDelta) -> list[Spot]:
        spots, unhandled = [], []
        for hunk in delta.hunks:
            if hunk.reshaped and not self.only_adds_nodes(hunk) and (found := self.reshaped(hunk, delta)):
                spots.append(found)
            else:
                unhandled.append(hunk)
        delta = plain(self.nodes, ListDelta(delta.changed, tuple(unhandled)))
        changed = dict(delta.changed)
        self.carried = {
            p.path[0] for h in delta.hunks for p in h.pieces if isinstance(p, Kept) and self.is_whole(p.path[0])
        }
        self.carried.update(child for hunk in delta.hunks for child in self.whole_lists(hunk.pieces))
        for cluster in self.clusters(delta.hunks):
            spots += self.same_text_spots(cluster, changed) or [
                spot for hunk in cluster for spot in self.hunk_spots(hunk)
            ]
        for child, inner in changed.items():
            spots += self.changed_spots(child, inner)
        return spots

    def reshaped(self, hunk: Hunk, delta: ListDelta) -> Spot:
        found = reshaped_placements(self.children, self.tag, hunk, wraps_inside=self.back.wraps_inside)
        is_alone = len(delta.hunks) == 1 and not delta.changed
        if is_alone and all(placement.change.doubts for placement in found):
            rebuilt = rebuilt_content(self.back, self.element, self.frame, hunk)
            return [Placement({}, rebuilt)] if rebuilt else found
        return found

    def only_adds_nodes(self, hunk: Hunk) -> bool:
        """Nodes put into a text where a list may take them, or where the source can."""
        cuts = [piece for piece in hunk.pieces if isinstance(piece, Cut)]
        if hunk.end - hunk.start != 1 or not all(isinstance(piece, Cut | Fresh) for piece in hunk.pieces):
            return False
        start = self.children.position(hunk.start)
        is_same_text = [piece.value[1] for piece in hunk.pieces if is_text(piece.value)] == [c.value[1] for c in cuts]
        is_same_text = is_same_text and "".join([cut.value[1] for cut in cuts]) == self.nodes[hunk.start][1]
        return is_same_text and all(self.children.offset(start + cut.start) is not None for cut in cuts)

    def is_whole(self, child: int) -> bool:
        """Whether the child is all that some parts give, and none of them is a list."""
        spans = [self.spans[index] for index in self.children.texts.get(child) or [self.children.span_of(child)]]
        return all(span.path in (None, (), (1,)) and not span.is_list for span in spans)

    def whole_lists(self, pieces: Sequence[Piece]) -> Iterator[int]:
        """The children that move with all the others of their hole, unchanged and in order."""
        moved = [piece.path[0] if isinstance(piece, Kept) and not piece.delta else -1 for piece in pieces]
        for at, child in enumerate(moved):
            span = self.spans[self.children.span_of(child)] if child >= 0 else None
            if span and span.is_list and span.child == child and not span.path:
                own = list(range(child, child + span.size))
                is_all = span.size == len(value_of(self.element.content[span.part], self.frame))
                yield from own if is_all and moved[at : at + span.size] == own else ()

    def changed_spots(self, child: int, delta: Delta) -> list[Spot]:
        if child not in self.children.texts:
            span = self.spans[self.children.span_of(child)]
            path = () if span.path is None else (*span.path, span.first + child - span.child)
            return [[Placement({span.part: nested(path, delta)})]]
        if (
            isinstance(delta, ListDelta)
            and list(delta.changed) == [1]
            and isinstance(text := delta.changed[1], TextDelta)
        ):
            return self.text_spots(child, text)
        return self.hunk_spots(Hunk(child, child + 1, (Fresh(patch(self.nodes[child], delta)),)))

    def text_spots(self, child: int, delta: TextDelta) -> list[Spot]:
        """Each strand is a span, or else the offset beside a number where text that is no number can go."""
        owners: list[Span | int] = []
        for index in self.children.texts[child]:
            span, part = self.spans[index], self.element.content[self.spans[index].part]
            owners += [part.start, span, part.end] if span.is_number and not span.path else [span]
        strands = [self.strand(owner) for owner in owners]
        spots = text_spots(strands, delta, is_seeding=self.back.is_seeding)
        if len(self.children.texts[child]) > 1 and not self.back.is_seeding:
            lose = partial(without_lost_strands, self.back, strands, drop=partial(self.dropped, owners))
            spots = [[lose(way, drops_texts=not self.frame[ARGS]) for way in spot] for spot in spots]
        return [[self.text_placement(owners, placement) for placement in spot] for spot in spots]

    def dropped(self, owners: Sequence[Span | int], index: int, text: str) -> Change:
        owner = owners[index]
        assert isinstance(owner, Span)
        part = self.element.content[owner.part]
        return spliced(self.frame, [(part.start, part.end, self.written([Fresh(text_node(text))]))])

    def strand(self, owner: Span | int) -> Strand:
        if isinstance(owner, int):
            return Strand("", is_fixed=True, is_spare=True)
        part = self.element.content[owner.part]
        # A text among others of one hole cannot leave the source by itself, no more than a frozen one.
        must_stay = bool(owner.path) or callee_name(tree.bare(part)) == "Update.freeze"
        strand = Strand(owner.text or "", isinstance(part, tree.Text), owner.is_number, is_frozen=must_stay)
        return strand._replace(is_variable=isinstance(tree.bare(part), tree.Name | tree.Field))

    def text_placement(self, owners: Sequence[Span | int], placement: Placement) -> Placement:
        deltas: dict[int, Delta] = {}
        change = placement.change
        for index, delta in placement.deltas.items():
            owner = owners[index]
            assert isinstance(delta, TextDelta)
            if isinstance(owner, int):
                written = self.written([Fresh(["TEXT", delta.edits[0].text])])
                change = self.back.both(change, spliced(self.frame, [(owner, owner, written)]))
            else:
                inner = retyped_number(owner.text or "", delta) if owner.is_number and owner.path else delta
                deltas[owner.part] = merge(deltas.get(owner.part), nested(owner.path or (), inner)) or inner
        return Placement(deltas, change)

    def clusters(self, hunks: Sequence[Hunk]) -> Iterator[list[Hunk]]:
        """Hunks with only a text between them."""
        cluster: list[Hunk] = []
        for hunk in hunks:
            if cluster and not (hunk.start == cluster[-1].end + 1 and cluster[-1].end in self.children.texts):
                yield cluster
                cluster = []
            cluster.append(hunk)
        if cluster:
            yield cluster

    def same_text_spots(self, cluster: list[Hunk], changed: dict[int, Delta]) -> list[Spot]:
        """Nodes that come or go split and join the texts around them. If that is all, no text has changed."""
        texts = self.children.texts
        low, high = cluster[0].start - (cluster[0].start - 1 in texts), cluster[-1].end + (cluster[-1].end in texts)
        pieces: list[Piece] = []
        position = low
        for hunk in [*cluster, Hunk(high, high)]:
            pieces += [Fresh(patch(self.nodes[child], changed.get(child))) for child in range(position, hunk.start)]
            pieces += hunk.pieces
            position = hunk.end
        olds = [child for child in range(low, high) if child in texts]
        new_texts = [piece.value[1] for piece in pieces if is_text(piece.value)]
        old_texts = [self.nodes[child][1] for child in olds]
        if "".join(new_texts) != "".join(old_texts) or new_texts == old_texts or not self.carried.isdisjoint(olds):
            return []
        for child in olds:
            changed.pop(child, None)
        spots = [[self.deletion(child, child + 1)] for child in range(low, high) if child not in texts]
        passed = 0
        for is_text_run, group in groupby(pieces, lambda piece: is_text(piece.value)):
            run = list(group)
            if is_text_run:
                passed += sum(len(piece.value[1]) for piece in run)
            else:
                spots.append(self.insertions(self.position_in_texts(olds, passed, low), run))
        return spots or [[Placement({})]]

    def position_in_texts(self, children: list[int], offset: int, default: int) -> int:
        for child in children:
            if offset <= len(self.nodes[child][1]):
                return self.children.position(child) + offset
            offset -= len(self.nodes[child][1])
        return self.children.position(default)

    def hunk_spots(self, hunk: Hunk) -> list[Spot]:
        spots = [[self.deletion(hunk.start, hunk.end)]] if hunk.end > hunk.start else []
        if not hunk.pieces:
            return spots
        beside = next((child for child in (hunk.start - 1, hunk.end) if child in self.children.texts), None)
        if beside is not None and all(isinstance(piece, Fresh) and is_text(piece.value) for piece in hunk.pieces):
            at = len(self.nodes[beside][1]) if beside < hunk.start else 0
            typed = "".join([piece.value[1] for piece in hunk.pieces])
            return [*spots, *self.text_spots(beside, TextDelta((Edit(at, at, typed),)))]
        return [*spots, self.insertions(self.children.position(hunk.start), hunk.pieces)]

    def deletion(self, start: int, end: int) -> Placement:
        deltas: dict[int, list[Delta]] = {}
        first, last = self.children.position(start), self.children.position(end)
        lost = self.lost_holes(first, last)
        edits = [(self.element.content[part].start, self.element.content[part].end, "") for part in lost]
        for index, low, high in self.segments.overlaps(first, last):
            if self.spans[index].part in lost:
                continue
            span, part = self.spans[index], self.element.content[self.spans[index].part]
            is_number = span.is_number and not span.path
            if is_number and not self.back.is_seeding and span.child not in self.carried and len(self.spans) == 1:
                raise Refusal("A number stands here, and it cannot be empty.", half_typed=True)
            if span.path is None or span.child in self.carried or is_number or isinstance(part, tree.Text):
                edits.append((part.start, part.end, ""))
            elif span.is_list:
                gone = ListDelta({}, (Hunk(span.first + low, span.first + high),))
                deltas.setdefault(span.part, []).append(nested(span.path, gone))
            elif not span.is_number:
                deltas.setdefault(span.part, []).append(nested(span.path, TextDelta((Edit(low, high, ""),))))
        joined = {part: own[0] if len(own) == 1 else combined(own) for part, own in deltas.items()}  # type: ignore[arg-type]
        return Placement(joined, spliced(self.frame, edits) if edits else UNCHANGED)

    def lost_holes(self, start: int, end: int) -> list[int]:
        """The holes that go whole, along with what is written beside them. Their data is then left as it is."""
        spans = [self.spans[index] for index, _, _ in self.segments.overlaps(start, end)]
        written = [span for span in spans if not isinstance(self.element.content[span.part], tree.Hole)]
        if not written or self.back.is_seeding:
            return []
        # The last item of a list often takes its line along, and is still only an item.
        least = 2 if all(span.text is not None and not span.text.strip() for span in written) else 1
        ranges = {span.part: self.children.part_range(span.part) for span in spans if span not in written}
        return [part for part, (low, high) in ranges.items() if start <= low and low + least <= high <= end]

    def insertions(self, position: int, pieces: Sequence[Piece]) -> Spot:
        """New nodes go to a list that is here, or else into the source."""
        if repeated := self.lists.repeated(position, pieces):
            return [repeated]
        moved = [piece.path[0] for piece in pieces if isinstance(piece, Kept)]
        lists = [] if not self.carried.isdisjoint(moved) else self.lists.near(position)
        homes = {self.children.span_of(child) for child in moved}
        lists = [index for index in lists if index in homes] or lists
        placements = [self.lists.into_list(index, position, pieces) for index in lists]
        offset = self.children.offset(position)
        if offset is not None:
            is_unlikely = any(index in homes or self.lists.belongs(index, position, pieces) for index in lists)
            try:
                placements.append(Placement({}, self.into_source(offset, pieces).doubted(is_unlikely)))
            except Refusal:
                if not placements:
                    raise
        if not placements:
            if self.spans[self.segments.holding(position)].is_list:
                raise Refusal("Only its own items can stand between the items of a generated list.")
            raise Refusal("This text is one value, and cannot hold an element.")
        return placements

    def into_source(self, offset: int, pieces: Sequence[Piece]) -> Change:
        change, chunks, ends_in_hole = UNCHANGED, [], []
        for piece in pieces:
            if isinstance(piece, Kept) and piece.path[0] in self.carried:
                if self.spans[self.children.span_of(piece.path[0])].child != piece.path[0]:
                    continue
                source, change, last = self.carried_source(piece, change)
                chunks.append(source + closers(self.unit, last))
                ends_in_hole.append(isinstance(last, tree.Hole))
            else:
                chunks.append(self.imitated(offset, piece) or self.written([piece]))
                ends_in_hole.append(chunks[-1][:1] == "@" != chunks[-1][1:2])
        following = self.unit.text[offset : offset + 2].replace("(", " ").replace("[", " ").replace("{", " ")
        text = "".join(guarded_join([*chunks, following], ends_in_hole)[:-1])
        if not is_childless(self.unit, self.element):
            edit = (offset, offset, self.children.closers_before(offset) + text)
        elif self.tag.lower() in VOID_TAGS:
            raise Refusal(f"<{self.tag}> cannot have content.")
        else:
            edit = (offset - 2, offset, f">{text}</{self.tag if isinstance(self.element.tag, tree.Text) else '@'}>")
        return self.back.both(change, spliced(self.frame, [edit]))

    def imitated(self, offset: int, piece: Piece) -> str | None:
        """A new element, written as the most alike of those around it, with the same helpers and variables."""
        if not is_element(piece.value):
            return None
        parts = [part for part in self.element.content if not isinstance(part, tree.Text)]
        near = nsmallest(
            SEARCHED_FOR_MODELS, parts, key=lambda part: min(abs(part.end - offset), abs(part.start - offset))
        )
        return like_one_of([part for part in near if not closers(self.unit, part)], self.frame, piece.value)

    def carried_source(self, piece: Kept, change: Change) -> tuple[str, Change, tree.Node]:
        """The source of a child that moves, with what happened to it on the way; and its last part."""
        child = piece.path[0]
        indices = self.children.texts.get(child) or [self.children.span_of(child)]
        first, last = (self.element.content[self.spans[index].part] for index in (indices[0], indices[-1]))
        inner = spread(self.back, self.changed_spots(child, piece.delta), self.push)[0] if piece.delta else UNCHANGED
        source, others = take_inside(inner.splices, self.unit, self.unit.text, first.start, last.end)
        return source, self.back.both(change, inner._replace(splices=others)), last

    def written(self, pieces: Sequence[Piece]) -> str:
        printer = printer_at(self.unit, self.element)
        return "".join([printer.node(piece.value, self.tag) for piece in pieces])

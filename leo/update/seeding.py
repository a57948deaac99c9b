"""Finds the data for a new item of a generated list: a copy of a model item, edited until it gives what was typed."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import count, islice
from typing import NamedTuple

from leo.errors import Fault, LimitFault, Refusal, WrongKind
from leo.nodes import is_element, is_node, is_text, text_node, text_of
from leo.runtime.calls import CALLEE, RESULT, Frame, call
from leo.runtime.engine import state
from leo.syntax import tree
from leo.update.atoms import Atom, atoms, count_atoms
from leo.update.backward import Backward
from leo.update.conforming import conformed
from leo.update.delta import Delta, FieldsDelta, Replace
from leo.update.diff import diff_by_place
from leo.update.merge import merge_all
from leo.update.patch import patch
from leo.values import Bool, Con, Value, boolean

_ROUNDS = 4
_MOST_SLOTS = 4
_MOST_FLAGS = 6
_MOST_GUESSES = 200
_under_way: list[object] = []
"""The functions for which an item is being seeded."""


class Misfit(Refusal):
    """A new node is of another kind than all that the function makes."""


class Seed(NamedTuple):
    items: tuple[Value, ...]
    misses: int
    """In how many places its output still differs from what was typed."""


class Seeder:
    """Calls `function` with `leading` arguments, such as the index, and then one item of each list."""

    def __init__(self, function: Value, leading: tuple[Value, ...], wanted: Value) -> None:
        self.function, self.leading, self.wanted = function, leading, wanted

    def best(self, models: Iterable[tuple[Value, ...]]) -> tuple[Value, ...]:
        """The items from the model that comes nearest. Earlier models win a tie."""
        best = None
        for model in models:
            seed = self.grown(model)
            if seed and (not best or seed.misses < best.misses):
                best = seed
            if best and not best.misses:
                break
        if not best:
            raise Misfit("No data would make this list show such an item.")
        # A flag shows only through the branch that it picks, so no edit leads back to it.
        for flipped in islice(_with_one_flag_flipped(best.items), _MOST_FLAGS) if best.misses else ():
            if (seed := self.grown(flipped)) and seed.misses < best.misses:
                best = seed
        return best.items

    def frame(self, items: tuple[Value, ...]) -> Frame | None:
        depth = state.depth
        try:
            return call(self.function, (*self.leading, *items))
        except LimitFault:
            raise
        except Exception:
            state.depth = depth
            return None

    def fits(self, model: tuple[Value, ...]) -> bool:
        """Whether some data gives just what is wanted."""
        seed = self.grown(model)
        frame = self.frame(seed.items) if seed else None
        return bool(frame and frame[RESULT] == conformed(frame[RESULT], self.wanted))

    def grown(self, items: tuple[Value, ...]) -> Seed | None:
        """Bare text goes to the first text of the model that can take it."""
        frame = self.frame(items)
        if not frame:
            return None
        if not _is_same_sort(frame[RESULT], self.wanted):
            return self.of_another_sort(items, frame)
        typed = text_of(self.wanted).strip()
        tried: list[tuple[Value, Seed]] = []
        for slot in range(_MOST_SLOTS):
            wanted = conformed(frame[RESULT], _with_structure_of(frame[RESULT], self.wanted, slot))
            if tried and wanted == tried[-1][0]:
                break
            seed, made = self.grown_to(wanted, items, frame)
            if typed in text_of(made):
                return seed
            tried.append((wanted, seed))
        return tried[0][1]

    def of_another_sort(self, items: tuple[Value, ...], frame: Frame) -> Seed | None:
        """A lens may find data for a node of any kind. It has to give just that node."""
        for way in self.ways(frame, Replace(self.wanted)):
            new_items = patch(items, way)
            if (new_frame := self.frame(new_items)) and not diff_by_place(new_frame[RESULT], self.wanted):
                return Seed(new_items, 0)
        return None

    def grown_to(self, wanted: Value, items: tuple[Value, ...], frame: Frame) -> tuple[Seed, Value]:
        """The seed, and what the function makes of it."""
        delta = diff_by_place(frame[RESULT], wanted)
        # A computed part, such as a total, is tried again once the fields that are shown directly have their values.
        open_paths = {atom.path for atom in atoms(delta, whole_texts=True)} if delta else set()
        for round_number in range(_ROUNDS):
            found = (
                [
                    (atom, self.ways(frame, atom.delta))
                    for atom in atoms(delta, whole_texts=True)
                    if atom.path in open_paths
                ]
                if delta
                else []
            )
            chosen = [pair for pair in found if len(pair[1]) == 1] or [pair for pair in found if pair[1]]
            if not chosen:
                break
            open_paths -= {atom.path for atom, _ in chosen}
            new_items = patch(items, merge_all([ways[0] for _, ways in reversed(chosen)]))
            if not (new_frame := self.frame(new_items)):
                continue
            new_delta = diff_by_place(new_frame[RESULT], wanted)
            if not round_number or count_atoms(new_delta) < count_atoms(delta):
                items, frame, delta = new_items, new_frame, new_delta
        return self.with_texts_first(wanted, items, frame)

    def with_texts_first(self, wanted: Value, items: tuple[Value, ...], frame: Frame) -> tuple[Seed, Value]:
        """Where a field shows in full, and also as an initial or in an address, the full text says what it is."""
        delta = diff_by_place(frame[RESULT], wanted)
        for path in [atom.path for atom in _in_texts(frame[RESULT], delta)][:_MOST_SLOTS]:
            wrong = _in_texts(frame[RESULT], delta)
            for way in [way for atom in wrong if atom.path == path for way in self.ways(frame, atom.delta)[:1]]:
                if new_frame := self.frame(new_items := patch(items, way)):
                    new_delta = diff_by_place(new_frame[RESULT], wanted)
                    if _letters(new_frame[RESULT], new_delta) < _letters(frame[RESULT], delta):
                        items, frame, delta = new_items, new_frame, new_delta
        return Seed(items, count_atoms(delta)), frame[RESULT]

    def ways(self, frame: Frame, edit: Delta) -> list[Delta]:
        """The deltas to the items that give one edit. What it would do to the function is left out."""
        code = getattr(frame[CALLEE], "routine", frame[CALLEE])
        # A recursive sum or join could pass its number or text on to a new item of a new item, without end.
        if code in _under_way and type(self.wanted) in (float, str):
            return []
        _under_way.append(code)
        try:
            changes = Backward(is_seeding=True).call(self.function, frame, edit)
        except Refusal:
            return []
        finally:
            _under_way.pop()
        first = len(self.leading)
        ranked = []
        for change in changes:
            own: dict[str | int, Delta] = {
                k - first: d for k, d in change.deltas.items() if type(k) is int and k >= first
            }
            ranked.append(((len(change.deltas) - len(own), change.doubts), FieldsDelta(own) if own else None))
        least = min(cost for cost, _ in ranked)
        ways: list[Delta] = []
        for cost, delta in ranked:
            if cost == least and delta and delta not in ways:
                ways.append(delta)
        return ways

    def blank_items(self, number: int) -> tuple[Value, ...]:
        """With no item to copy, the function's own complaints tell which shape it needs."""
        blanks = _Blanks()
        items = tuple([blanks.text() for _ in range(number)])
        depth = state.depth
        for _ in range(_MOST_GUESSES):
            try:
                call(self.function, (*self.leading, *items))
            except WrongKind as fault:
                state.depth = depth
                mended = _replaced(items, fault.culprit, blanks.like(fault.example, fault.culprit))
                if mended == items:
                    break
                items = mended
            except Fault:
                state.depth = depth
                break
            else:
                emptied: tuple[Value, ...] = blanks.emptied(items)
                return emptied
        raise Refusal("This list is empty, so there is no item to model the new one on. Add the first in the code.")


class _Blanks:
    """Placeholders that can be told apart."""

    def __init__(self) -> None:
        self.numbers = count()
        self.texts: set[str] = set()

    def text(self) -> str:
        text = f"\0{next(self.numbers)}"
        self.texts.add(text)
        return text

    def like(self, example: Value, culprit: Value = None) -> Value:
        match example:
            case dict():
                return {**(culprit if type(culprit) is dict else {}), **{name: self.text() for name in example}}
            case tree.LiteralPattern():
                return example.value
            case tree.RecordPattern():
                return dict(zip(example.fields, map(self.like, example.parts), strict=True))
            case tree.TuplePattern():
                return tuple(map(self.like, example.parts))
            case tree.ListPattern():
                return list(map(self.like, example.parts))
            case tree.ConstructorPattern():
                return Con(example.name, tuple(map(self.like, example.parts)))
            case tree.ConsPattern():
                return [self.like(example.parts[0])]
            case tree.AsPattern():
                return self.like(example.parts[0])
        return self.text() if isinstance(example, tree.NamePattern) else example

    def emptied(self, value: Value) -> Value:
        for text in self.texts:
            value = _replaced(value, text, "")
        return value


def _replaced(value: Value, old: Value, new: Value) -> Value:
    if type(value) is type(old) and value == old:
        return new
    if type(value) is dict:
        return {name: _replaced(part, old, new) for name, part in value.items()}
    if type(value) is Con:
        return Con(value.name, _replaced(value.args, old, new))
    return type(value)([_replaced(part, old, new) for part in value]) if type(value) in (list, tuple) else value


def _with_one_flag_flipped(value: Value) -> Iterator[Value]:
    if type(value) is Bool:
        yield boolean(not value)
    elif type(value) is dict:
        yield from ({**value, name: new} for name, part in value.items() for new in _with_one_flag_flipped(part))
    elif type(value) is tuple:
        for index, part in enumerate(value):
            yield from ((*value[:index], new, *value[index + 1 :]) for new in _with_one_flag_flipped(part))


def _in_texts(node: Value, delta: Delta | None) -> list[Atom]:
    edits = atoms(delta, whole_texts=True) if delta and is_element(node) else ()
    return [atom for atom in edits if atom.path and is_text(atom._replace(path=atom.path[:-1]).part_of(node))]


def _letters(node: Value, delta: Delta | None) -> int:
    """How many letters the texts that are still wrong should have. Numbers are often computed, and do not count."""
    texts = [patch(atom.part_of(node), atom.edit) for atom in _in_texts(node, delta)]
    return sum(map(str.isalpha, "".join(texts)))


def _is_same_sort(made: Value, wanted: Value) -> bool:
    if is_node(made) or is_node(wanted):
        return is_node(made) and is_node(wanted) and bool(made[0] == wanted[0])
    return True


def _with_structure_of(model: Value, wanted: Value, slot: int) -> Value:
    """A new item often comes as bare text, or empty. Then its text goes into one of the model's texts."""
    if not is_element(model) or not is_element(wanted):
        return wanted
    if len(model[2]) == len(wanted[2]):
        return [*wanted[:2], [_with_structure_of(old, new, slot) for old, new in zip(model[2], wanted[2], strict=True)]]
    if not all(map(is_text, wanted[2])) or not any(map(is_element, model[2])):
        return wanted
    return [*wanted[:2], _retexted(model[2], [text_of(wanted), *[""] * slot])]


def _retexted(nodes: Sequence[Value], texts: list[str]) -> list[Value]:
    return [
        [*node[:2], _retexted(node[2], texts)]
        if is_element(node)
        else text_node(texts.pop() if texts else "")
        if is_text(node) and node[1].strip()
        else node
        for node in nodes
    ]

"""Links the units of a file and runs them, reusing all that it can of the last run."""

from bisect import bisect_left
from collections.abc import Mapping
from functools import partial

from leo.errors import Fault, LeoError, Place
from leo.runtime.calls import CALLEE, RESULT, Frame, call, same
from leo.runtime.engine import state
from leo.runtime.failures import RUN_FAILURES, Locate, explain, unfinished_frames
from leo.runtime.functions import Box, Closure
from leo.runtime.ordering import is_recursive, run_order
from leo.runtime.routine import Library
from leo.runtime.scope import EVERY_EARLIER_NAME, is_function, resolve
from leo.runtime.spares import Spares
from leo.syntax import tree
from leo.syntax.units import Module, Unit
from leo.values import Value

GIVEN = -1
"""In place of a unit's index: the name was given from outside, as to evaluated code."""


class Program:
    """A module whose names are resolved. `links[i]` says which unit defines each name that unit `i` captures."""

    def __init__(self, module: Module, library: Library, given: frozenset[str] = frozenset()) -> None:
        self.module = module
        self.library = library
        self.given = given
        self.definers: dict[str, list[int]] = {}
        for index, unit in enumerate(module.units):
            for name in dict.fromkeys(unit.names):
                self.definers.setdefault(name, []).append(index)
        self.functions = [is_function(unit.pattern, unit.body) for unit in module.units]
        self.links = [self._link(index) for index in range(len(module.units))]
        self.needs = [[definer for definer in links.values() if definer != GIVEN] for links in self.links]
        self.order = run_order(self.needs, self.functions)
        self.rank = {index: rank for rank, group in enumerate(self.order) for index in group}
        expressions = [index for index, unit in enumerate(module.units) if unit.body and not unit.pattern]
        self.closing = expressions[-1] if expressions else None
        self.stray = expressions[0] if len(expressions) > 1 else None

    @property
    def main(self) -> int | None:
        """The unit that has the program's value."""
        mains = self.definers.get("main")
        return mains[-1] if mains and self.closing is None else self.closing

    def definer(self, index: int, name: str) -> int | None:
        """The nearest earlier definition, else the first later one, else the outer one."""
        definers = self.definers.get(name, [])
        position = bisect_left(definers, index)
        is_itself = definers[position : position + 1] == [index]
        if is_itself and self.functions[index]:
            return index
        if position:
            return definers[position - 1]
        if definers and not is_itself:
            return definers[0]
        if name in self.given:
            return GIVEN
        return index if is_itself and not self.library.has(name) else None

    def _link(self, index: int) -> dict[tree.Binding, int]:
        unit = self.module.units[index]

        def is_own(name: str) -> bool:
            return name != EVERY_EARLIER_NAME and self.definer(index, name) is not None

        def earlier_names() -> list[str]:
            return [*[name for earlier in reversed(self.module.units[:index]) for name in earlier.names], *self.given]

        if unit.routine and any(is_own(name) != was_own for name, was_own in unit.routine.assumed.items()):
            unit = self.module.reparse(index)
        if not unit.body:
            return {}
        if not unit.routine:
            unit.routine = resolve(unit, unit.body, self.library, is_own, self.definers.keys(), earlier_names)
        return {binding: self.definer(index, binding.name) or 0 for binding in unit.routine.captures}


class Run:
    """One run of a program. A definition that fails takes with it only those that need it."""

    def __init__(
        self, program: Program, locate: Locate, old: "Run | None" = None, given: Mapping[str, Value] | None = None
    ) -> None:
        self.program = program
        self.units = program.module.units
        self.frames: dict[int, Frame] = {}
        self.values: dict[tuple[int, str], Value] = {(GIVEN, name): value for name, value in (given or {}).items()}
        self.errors: list[LeoError] = []
        # By the names that they define. Those of definitions that are broken now stay, for when they are mended.
        self.reusable: dict[tuple[str, ...], Frame] = {}
        # For each definition that failed, the calls that its error cut short.
        self.unfinished: dict[int, list[Frame]] = {}
        self.spares: Spares = old._spares_for(program.module) if old else Spares(None, [])
        self._evaluate(partial(self._locate, locate), old.reusable if old else {})

    @property
    def value(self) -> Value:
        if self.errors:
            raise self.errors[0]
        program = self.program
        if program.closing is not None:
            return self.frames[program.closing][RESULT]
        if "main" not in program.definers:
            raise self._error("This program has no value: define `main`, or end it with an expression.", None, 0)
        return self.definitions()["main"]

    def definitions(self) -> dict[str, Value]:
        """The last definition of each name."""
        last = {name: (definers[-1], name) for name, definers in self.program.definers.items()}
        return {name: self.values[key] for name, key in last.items() if key in self.values}

    def _spares_for(self, module: Module) -> Spares:
        edited = [frame for frame in self.reusable.values() if frame[CALLEE].routine.unit not in module.offsets]
        cut_short = [frames[0] for frames in self.unfinished.values()]
        return Spares(self.spares, [*cut_short, *edited], self.reusable.values())

    def _locate(self, elsewhere: Locate, unit: Unit, offset: int) -> Place | None:
        module = self.program.module
        if unit not in module.offsets or module.origin.is_library:
            return elsewhere(unit, offset)
        return Place.at(module.origin.name, module.text, module.offsets[unit] + offset)

    def _error(self, reason: str, unit: Unit | None, offset: int) -> LeoError:
        module = self.program.module
        start = module.offsets[unit] if unit else 0
        return LeoError(reason, Place.at(module.origin.name, module.text, start + offset))

    def _evaluate(self, locate: Locate, old_frames: dict[tuple[str, ...], Frame]) -> None:
        program = self.program
        failed = {index for index, unit in enumerate(self.units) if unit.fault}
        self.errors = [self._error(u.fault.reason, u, u.fault.offset or 0) for u in self.units if u.fault]
        if program.stray is not None:
            reason = "This expression is not the last. Name it, or indent it if it continues the definition above."
            self.errors.append(self._error(reason, self.units[program.stray], 0))
        depth = state.depth
        for group in program.order:
            if state.alarm or any(index in failed or not failed.isdisjoint(program.needs[index]) for index in group):
                failed.update(group)
                continue
            try:
                self._run_group(group, old_frames)
            except RUN_FAILURES as error:
                state.depth = depth
                failed.update(group)
                if cut_short := unfinished_frames(error):
                    self.unfinished[group[0]] = cut_short
                explained = explain(error, locate)
                unplaced = self._error(explained.reason, self.units[group[0]], 0)
                self.errors.append(explained if explained.place else unplaced)
        if state.alarm and not self.errors:
            if not isinstance(state.alarm, Fault):
                raise state.alarm
            self.errors.append(self._error(state.alarm.reason, None, 0))
        if self.errors:
            self.reusable = {**old_frames, **self.reusable}
        self.spares.trim(all_were_used=not self.errors)

    def _run_group(self, group: list[int], old_frames: dict[tuple[str, ...], Frame]) -> None:
        boxes = {}
        if is_recursive(group, self.program.needs):
            cycle = tuple([name for index in reversed(group) for name in self.units[index].names])
            boxes = {(index, name): Box(cycle) for index in group for name in self.units[index].names}
        for index in group:
            unit = self.units[index]
            if not unit.body:
                continue
            keys = [(definer, binding.name) for binding, definer in self.program.links[index].items()]
            captured = tuple([boxes[key] if key in boxes else self.values[key] for key in keys])
            names = tuple(unit.names)
            closure = Closure(unit.routine, captured)
            frame = call(closure, (), self.spares.for_definition(closure, old_frames.get(names)))
            self.frames[index] = self.reusable[names] = frame
            for name, value in self._bound(unit, frame[RESULT]).items():
                self.values[index, name] = value
                if boxes:
                    boxes[index, name].value = value
        if boxes:
            self._keep_unchanged_functions(group, old_frames)

    def _keep_unchanged_functions(self, group: list[int], old_frames: dict[tuple[str, ...], Frame]) -> None:
        """Recursive functions can be compared only once all exist. The old ones make later comparisons instant."""
        olds = [old_frames.get(tuple(self.units[index].names)) for index in group]
        pairs = [(index, old) for index, old in zip(group, olds, strict=True) if old and self.program.functions[index]]
        pairs = [(index, old) for index, old in pairs if old[CALLEE].routine is self.units[index].routine]
        if len(pairs) == len(group) and all(same(old[RESULT], self.frames[index][RESULT]) for index, old in pairs):
            for index, old in pairs:
                (name,) = self.units[index].names
                self.frames[index] = self.reusable[(name,)] = old
                self.values[index, name] = old[RESULT]

    def _bound(self, unit: Unit, value: Value) -> dict[str, Value]:
        pattern = unit.pattern
        if pattern is None or isinstance(pattern, tree.NamePattern):
            return dict.fromkeys(unit.names, value)
        if unit.matcher is None:
            names = tree.Tuple(0, 0, [tree.Name(0, 0, name) for name in unit.names])
            function = tree.Lambda(pattern.start, pattern.end, [pattern], names, unit.routine.name)
            resolve(unit, function, self.program.library)
            unit.matcher = Closure(function.routine, ())
        return dict(zip(unit.names, call(unit.matcher, (value,))[RESULT], strict=True))

"""The calls behind a value, as a tree that unfolds on demand. A row's key is the same in the next run."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from itertools import islice

from leo.live.explorer import Explorer
from leo.live.previews import one_line
from leo.live.record import Call, first_callee
from leo.live.scopes import NOT_RUN, is_taken, recorded_value
from leo.live.showing import Shown, cell, digest, summary
from leo.live.spots import Spot
from leo.runtime.calls import ARGS, CALLEE, IN_STEPS, RESULT, arity_of
from leo.runtime.functions import Closure
from leo.runtime.routine import Routine, value_bound
from leo.syntax import tree
from leo.syntax.printer import brief
from leo.syntax.units import Origin
from leo.values import Con, Function, Value, is_list

_FIRST_ROWS = 30
_MOST_ROWS = 1_000


def why(explorer: Explorer, address: Sequence[str], steps: Sequence[int] | None, unfolded: Collection[str]) -> Shown:
    """The tree from the call at `address`, or from the call that the expression at `steps` made there.

    With no address it starts at the page's value.
    """
    root = explorer.record.nearest(address) or _main(explorer)
    if root and root.routine and steps is not None:
        with suppress(IndexError):  # The steps may date from before an edit.
            root = _behind(explorer, root, Spot.of(root.routine, steps).node) or root
    if not root:
        return {}
    caller = next((outer for outer in islice(root.outward(), 1, None) if outer.is_persons), None)
    row = _Tree(explorer, unfolded).call_row(root, "", None, is_open=True)
    return {"root": root.address, "row": row, "caller": caller and {"call": caller.address, "title": _title(caller)}}


def _main(explorer: Explorer) -> Call | None:
    run = explorer.snapshot.run
    return explorer.record.definition(run, run.program.main) if run and run.program.main is not None else None


def _behind(explorer: Explorer, made: Call, node: tree.Node) -> Call | None:
    if isinstance(node, tree.Name) and node.binding and not node.binding.owner and made.routine:
        return _definition_of(explorer, made.routine, node.name)
    return next((child for child in made.children if child.site is node and child.is_persons), None)


def _definition_of(explorer: Explorer, routine: Routine, name: str) -> Call | None:
    definer = explorer.definer(routine, name)
    return definer and explorer.record.definition(*definer)


def _title(made: Call) -> str:
    callee = first_callee(made.recorded)
    if made.routine and not made.routine.parent:
        return made.routine.name or "the page"
    site, caller = made.site, made.parent and made.parent.routine
    if isinstance(site, tree.Apply) and caller and not made.is_persons:
        return one_line(caller.unit.source(site.function), 40)
    return (callee.routine.name or one_line(callee.routine.text, 24)) if type(callee) is Closure else callee.name


def _argument(value: Value) -> str:
    if type(value) is Con and value.args:
        return f"({brief(value, 32)})"
    return brief(value, 32) if is_list(value) and len(value) < 4 and cell(value)["whole"] else summary(value, 32)


def _persons_calls(made: Call) -> Iterator[Call]:
    """The library's own code is passed over."""
    for child in made.children:
        yield from [child] if child.is_persons else _persons_calls(child)


class _Tree:
    def __init__(self, explorer: Explorer, unfolded: Collection[str]) -> None:
        self.explorer = explorer
        self.unfolded = unfolded

    def call_row(self, made: Call, key: str, site: tuple[Call, Spot] | None, *, is_open: bool = False) -> Shown:
        """`site` is the expression that has the call's result, if the call has no code of its own to edit."""
        args = [argument for argument in made.recorded[ARGS] if not isinstance(argument, Origin)]
        if made.routine and made.is_persons:
            site = made, Spot.of_body(made.routine)
        can_unfold = made.is_persons or any(isinstance(argument, Function | dict) for argument in args)
        row: Shown = {"kind": "call", "key": key, "title": _title(made), "arguments": list(map(_argument, args))}
        row |= {"span": site and self.explorer.span_of(site[1]), "unfolds": can_unfold or not site}
        if not made.is_unfinished:
            row |= self._value(made.recorded[RESULT], *site) if site else {"cell": cell(made.recorded[RESULT])}
        if is_open or key in self.unfolded:
            most = _MOST_ROWS if f"{key}/more" in self.unfolded else _FIRST_ROWS
            rows = list(islice(self._rows(made, key), most + 1))
            row["rows"] = rows[:most] + [{"kind": "more", "key": f"{key}/more"}] * (most < min(len(rows), _MOST_ROWS))
        return row

    def _value(self, value: Value, made: Call, spot: Spot) -> Shown:
        while isinstance(spot.node, tree.Parens | tree.Hole):
            spot = spot.down(0)
        handle = None if self.explorer.given.errors else {"call": made.address, "steps": spot.steps}
        return {"cell": cell(value), "digest": digest(value), "handle": handle}

    def _rows(self, made: Call, key: str) -> Iterator[Shown]:
        if not made.routine or not made.is_persons:
            for index, child in enumerate(_persons_calls(made)):
                yield self.call_row(child, f"{key}/{index}", None)
            return
        names: Counter[str] = Counter()

        def keyed(name: str) -> str:
            names[name] += 1
            return f"{key}/{name} {names[name]}"

        body, calls = Spot.of_body(made.routine), {child.site: child for child in made.children}
        for spot in islice(Spot.of(made.routine).inner(), 1, None) if made.routine.parent else ():
            yield from self._variable(made, spot, keyed(spot.source), "argument")
        yield from self._captured(made, made.routine, key)
        for spot in _in_order(body, made):
            node = spot.node
            if node in calls:
                yield from self._call(made, spot, calls[node], f"{key}/{calls[node].key}")
            elif isinstance(node, tree.Name) and node.binding:
                yield from self._variable(made, spot, keyed(node.name), "local")
            elif isinstance(node, tree.If | tree.Case):
                yield self._branch(made, spot, keyed("branch"))
            elif node.constant is not tree.VARIES:
                row = {"kind": "constant", "key": keyed("constant"), "span": self.explorer.span_of(spot)}
                yield row | self._value(node.constant, made, spot)

    def _call(self, made: Call, spot: Spot, child: Call, key: str) -> Iterator[Shown]:
        callee = child.recorded[CALLEE]
        if callee is IN_STEPS or (type(callee) is not Con and len(child.recorded[ARGS]) == arity_of(callee)):
            yield self.call_row(child, key, (made, spot))

    def _variable(self, made: Call, spot: Spot, key: str, role: str) -> Iterator[Shown]:
        name, value = spot.source, recorded_value(spot, made)
        if value is not NOT_RUN and name != "_":
            row = {"kind": "variable", "key": key, "title": name or "argument", "role": role}
            yield row | {"span": self.explorer.span_of(spot)} | self._value(value, made, spot)

    def _captured(self, made: Call, routine: Routine, key: str) -> Iterator[Shown]:
        """A top-level value unfolds into its definition. Top-level functions show where they are called."""
        for binding in routine.captures:
            value, own = value_bound(binding, made.frame), f"{key}/={binding.name}"
            if not binding.owner:
                if not isinstance(value, Function) and (
                    defined := _definition_of(self.explorer, routine, binding.name)
                ):
                    yield self.call_row(defined, own, None)
                continue
            use = next(use for use in binding.uses if routine.node.start <= use.start <= routine.node.end)
            spot = Spot.of(routine).around(use.start, use.end)
            row = {"kind": "variable", "key": own, "title": binding.name, "role": "captured"}
            yield row | {"span": self.explorer.span_of(spot)} | self._value(value, made, spot)

    def _branch(self, made: Call, spot: Spot, key: str) -> Shown:
        node, source = spot.node, spot.top.unit.source
        asked, *ways = node.children()
        taken = next((way for way in ways if is_taken(node, way, made.frame)), None)
        if isinstance(node, tree.If):
            title, outcome = f"if {source(asked)}", "then" if taken is node.then else "else"
        else:
            title, outcome = f"case {source(asked)}", source(taken.pattern) if isinstance(taken, tree.Branch) else ""
        span = self.explorer.span_of(spot.into(taken) if taken else spot)
        return {
            "kind": "branch",
            "key": key,
            "title": one_line(title),
            "taken": one_line(outcome * bool(taken)),
            "span": span,
        }


def _in_order(spot: Spot, made: Call) -> Iterator[Spot]:
    """What ran in a call and is worth a row: constants, choices, the names that it defined, and calls."""
    node = spot.node
    if node.constant is not tree.VARIES:
        yield from [spot] if _is_plain_constant(spot) else []
        return
    is_closed = isinstance(node, tree.Lambda) or (isinstance(node, tree.Field) and node.library_name)
    parts, size = [] if is_closed else list(spot.inner()), len(list(node.children()))
    inner, names = [part for part in parts[:size] if is_taken(node, part.node, made.frame)], parts[size:]
    yield from names if isinstance(node, tree.Branch) else []
    for index, part in enumerate(sorted(inner, key=lambda part: part.node.start)):
        yield from _in_order(part, made)
        if not index and isinstance(node, tree.If | tree.Case):
            yield spot
    yield from names if isinstance(node, tree.Definition) else []
    if node in spot.top.calls:
        yield spot


def _is_plain_constant(spot: Spot) -> bool:
    """Markup is edited in the page, and a constant with a name has the row of that name."""
    node, parent = spot.node, spot.parent
    if isinstance(node, tree.Element | tree.Attribute | tree.Comment) or isinstance(node.constant, Function):
        return False
    is_callee = isinstance(parent, tree.Apply) and parent.function is node
    is_empty = (
        node.constant in ("", [], ()) and node is not spot.top.body and not isinstance(parent, tree.Branch | tree.If)
    )
    return not (is_callee or is_empty or isinstance(parent, tree.Element | tree.Attribute | tree.Definition))

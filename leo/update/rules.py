"""The backward rules: one function for each form of expression, named as in the paper where it has that form."""

from collections.abc import Sequence
from functools import partial

from leo.errors import Refusal
from leo.nodes import is_node
from leo.runtime.calls import ARGS, CALLEE, RESULT, Frame
from leo.runtime.excerpts import free_variables, run_excerpt
from leo.runtime.operations import fields_of
from leo.runtime.routine import value_bound, value_of
from leo.syntax import tree
from leo.update.backward import Backward, Rule, function_delta, spliced, unit_of
from leo.update.calls import back_through_call
from leo.update.change import UNCHANGED, Change
from leo.update.delta import FUNCTION, Delta, FieldsDelta, Kept, ListDelta, Replace, Reshaped, Splice, TextDelta
from leo.update.diff import diff
from leo.update.frozen_code import EXPRESSION_FREEZE, frozen_code
from leo.update.list_literals import u_list
from leo.update.literals import RawText, printer_at
from leo.update.markup import u_attribute, u_comment, u_element
from leo.update.patch import items_of, patch
from leo.update.paths import shifted
from leo.update.patterns import delta_of_field
from leo.update.rebuilding import beside_list, u_reshaped
from leo.update.retagging import u_library_name
from leo.update.rewriting import rewrite
from leo.update.seeding import Misfit
from leo.update.strings import u_concat, u_long_string
from leo.values import FALSE, TRUE, Bool, Con

_OPPOSITES = {"<": ">=", ">=": "<", ">": "<=", "<=": ">", "==": "/=", "/=": "=="}


def u_const(back: Backward, node: tree.Literal, frame: Frame, delta: Delta) -> list[Change]:
    if node.is_frozen:
        raise Refusal("This number is frozen.")
    new = patch(node.value, delta)
    if type(new) is not float or node.value_end == node.end:
        return rewrite(node, frame, delta)
    digits = printer_at(unit_of(frame), node).value(new)
    spacing = " " * (new < 0 and unit_of(frame).text[node.start - 1 : node.start] == "-")
    return [spliced(frame, [(node.start, node.value_end, spacing + digits)])]


def u_text(back: Backward, node: tree.Text, frame: Frame, delta: Delta) -> list[Change]:
    if not isinstance(delta, TextDelta):
        return rewrite(node, frame, delta)
    return [spliced(frame, RawText(unit_of(frame), node).edits(delta))]


def u_var(back: Backward, node: tree.Name, frame: Frame, delta: Delta) -> list[Change]:
    if node.in_library:
        return u_library_name(node, frame, delta)
    if not node.binding:
        return rewrite(node, frame, delta)
    if back.conservative:
        return [Change((), {node.binding: delta}, reached=frozenset([node]))]
    return [Change((), {node.binding: delta})]


def u_fun(back: Backward, node: tree.Lambda, frame: Frame, delta: Delta) -> list[Change]:
    changed = function_delta(delta)
    splices = tuple([Splice(unit_of(frame), *edit.shifted(node.start)) for edit in changed.edits])
    owed = {binding: changed.held.get(binding.name) for binding in node.routine.captures}
    # The call that changed the function has seen to it that the uses inside agree.
    return _not_having_run(back, [Change(splices).owing(owed)], [node])


def u_app(back: Backward, node: tree.Apply, frame: Frame, delta: Delta) -> list[Change]:
    if type(node.function.constant) is Con and not isinstance(delta, FieldsDelta):
        return rewrite(node, frame, delta)
    try:
        changes = back_through_call(back, node, frame, delta)
    except Misfit as misfit:
        return beside_list(back, node, frame, delta, misfit)
    if len(changes) > 1 or FUNCTION in changes[0].deltas:
        changes = back.then(changes, FUNCTION, partial(back.push, node.function, frame))
    if getattr(value_of(node.function, frame), "name", None) == EXPRESSION_FREEZE:
        with frozen_code(back, unit_of(frame), node.args[0]):
            return _pay(back, changes, frame, node.args)
    return _pay(back, changes, frame, node.args)


def u_let(back: Backward, node: tree.Let, frame: Frame, delta: Delta) -> list[Change]:
    return pay_definitions(back, back.push(node.body, frame, delta), node, frame)


def u_if(back: Backward, node: tree.If, frame: Frame, delta: Delta) -> list[Change]:
    back.conditions.add(node)
    taken, other = (node.then, node.otherwise) if value_of(node.condition, frame) else (node.otherwise, node.then)
    return _not_having_run(back, back.push(taken, frame, delta), [other])


def u_case(back: Backward, node: tree.Case, frame: Frame, delta: Delta) -> list[Change]:
    back.conditions.add(node)
    taken = node.branches[frame[node.slot + 1]]
    changes = back.push(taken.body, frame, delta)
    if back.conservative:
        changes = _not_having_run(back, changes, [branch for branch in node.branches if branch is not taken])
    changes = back.bind(changes, taken.pattern, value_of(node.subject, frame), node)
    return back.then(changes, node, partial(back.push, node.subject, frame), wins=False)


def u_tuple(back: Backward, node: tree.Tuple, frame: Frame, delta: Delta) -> list[Change]:
    if not isinstance(delta, FieldsDelta):
        return rewrite(node, frame, delta)
    parts = [(item, delta.fields.get(index)) for index, item in enumerate(node.items)]
    return back.join([back.push(item, frame, inner) for item, inner in parts if inner])


def u_record(back: Backward, node: tree.Record, frame: Frame, delta: Delta) -> list[Change]:
    if not isinstance(delta, FieldsDelta):
        return rewrite(node, frame, delta)
    owed = {binding: delta.fields.get(name) for name, binding in node.fields().items()}
    return pay_definitions(back, [UNCHANGED.owing(owed)], node, frame)  # type: ignore[arg-type]


def u_extend(back: Backward, node: tree.Extend, frame: Frame, delta: Delta) -> list[Change]:
    if not isinstance(delta, FieldsDelta):
        raise Refusal("The fields of this record cannot be added to or taken away.")
    record = value_of(node.record, frame)
    names = list(fields_of(record)) if type(record) is tuple else []
    own = dict(zip(node.names, node.values, strict=True))
    named = {key: names[key] if isinstance(key, int) else key for key in delta.fields}
    inherited = {key: inner for key, inner in delta.fields.items() if named[key] not in own}
    parts = [back.push(node.record, frame, FieldsDelta(inherited))] if inherited else []
    parts += [back.push(own[named[key]], frame, inner) for key, inner in delta.fields.items() if named[key] in own]
    return back.join(parts)


def u_field(back: Backward, node: tree.Field, frame: Frame, delta: Delta) -> list[Change]:
    if node.library_name:
        # An empty collection has no spelling of its own to edit.
        return (rewrite if node.name == "empty" else u_library_name)(node, frame, delta)
    record = value_of(node.record, frame)

    def to_field(inner: Delta) -> list[Change]:
        return back.push(node.record, frame, delta_of_field(record, node.name, inner))

    # `r.f` is a call if `f` takes `this`, or if `r` is a lens.
    if not (method := frame[node.slot + 1]):
        return to_field(delta)
    changes = back.then(back.call(method[CALLEE], method, delta), FUNCTION, to_field)
    return back.then(changes, 0, partial(back.push, node.record, frame))


def u_binary(back: Backward, node: tree.Binary, frame: Frame, delta: Delta) -> list[Change]:
    if node.operator == "::" and isinstance(delta, ListDelta) and (changes := u_cons(back, node, frame, delta)):
        return changes
    old = value_of(node, frame)
    if type(old) is str:
        return u_concat(back, node, frame, delta)
    if type(old) is Bool:
        if type(patch(old, delta)) is not Bool:
            raise Refusal(f"`{node.operator}` can only give True or False.")
        return u_lt(back, node, frame) if node.operator in _OPPOSITES else u_and(back, node, frame)
    primitive = frame[CALLEE].routine.library.value(node.operator, unit_of(frame))
    changes = back.primitive(primitive, (value_of(node.left, frame), value_of(node.right, frame)), old, delta)
    return _pay(back, changes, frame, (node.left, node.right))


def u_lt(back: Backward, node: tree.Binary, frame: Frame) -> list[Change]:
    """Any comparison turns into its opposite."""
    start = node.operator_start
    opposite = _OPPOSITES[node.operator]
    padding = " " * (opposite == "<" and unit_of(frame).text[start - 1].isspace() and node.right.start == start + 2)
    return [spliced(frame, [(start, start + len(node.operator), opposite + padding)])]


def u_and(back: Backward, node: tree.Binary, frame: Frame) -> list[Change]:
    """`||` is the same with True and False swapped."""
    both = TRUE if node.operator == "&&" else FALSE
    if value_of(node, frame) is both:
        other = Replace(FALSE if both else TRUE)
        return back.either([partial(back.push, operand, frame, other) for operand in (node.left, node.right)])
    if value_of(node.left, frame) is both:
        return back.push(node.right, frame, Replace(both))
    return back.join([back.push(node.left, frame, Replace(both)), _push_unrun(back, node.right, frame, both)])


def u_cons(back: Backward, node: tree.Binary, frame: Frame, delta: ListDelta) -> list[Change] | None:
    """Nodes that come or go before the head change the code. Other values shift, by the operator's own backward."""
    first = delta.hunks[0] if delta.hunks else None
    if 0 not in delta.changed and (not first or first.start):
        return back.push(node.right, frame, shifted(delta, -1))
    if not first or first.start or first.end > 1 or frame[ARGS] or not is_node(value_of(node.left, frame)):
        return None
    if any(isinstance(piece, Kept) for hunk in delta.hunks for piece in hunk.pieces):
        return None
    printer = printer_at(unit_of(frame), node)
    added = "".join([f"{printer.value(item)} :: " for item in items_of(first)])
    parts = [[spliced(frame, [(node.start, node.right.start if first.end else node.start, added)])]]
    parts += [back.push(node.left, frame, delta.changed[0])] if 0 in delta.changed else []
    rest = shifted(ListDelta({i: inner for i, inner in delta.changed.items() if i}, delta.hunks[1:]), -1)
    return back.join([*parts, back.push(node.right, frame, rest)] if rest.changed or rest.hunks else parts)


def u_environment(back: Backward, node: tree.Environment, frame: Frame, delta: Delta) -> list[Change]:
    pairs, names = value_of(node, frame), {name.name: name for name in node.names}
    if not isinstance(delta, ListDelta) or delta.hunks:
        raise Refusal("The names in scope cannot be added to or taken away.")
    parts = []
    for index, inner in delta.changed.items():
        if not isinstance(inner, FieldsDelta) or 0 in inner.fields:
            raise Refusal("The names in scope cannot be renamed.")
        parts.append(back.push(names[pairs[index][0]], frame, inner.fields[1]))
    return back.join(parts)


def u_inner(back: Backward, node: tree.Parens | tree.Hole, frame: Frame, delta: Delta) -> list[Change]:
    return back.push(node.inner, frame, delta)


def _pay(back: Backward, changes: list[Change], frame: Frame, args: Sequence[tree.Node]) -> list[Change]:
    """Pushes what is owed to the arguments of a call into their expressions."""
    for position, node in enumerate(args):
        changes = back.then(changes, position, partial(back.push, node, frame))
    return changes


def pay_definitions(back: Backward, changes: list[Change], node: tree.Group, frame: Frame) -> list[Change]:
    """The second half of U-Let. Changing a recursive function can change the ones that it calls, itself included."""
    for members in reversed(node.order):
        is_owed = True
        while is_owed:
            is_owed = False
            for definition in reversed(members):
                if len(changes) > 1 or not definition.pattern.bindings.isdisjoint(changes[0].deltas):
                    bound = back.bind(changes, definition.pattern, value_of(definition.body, frame), definition)
                    is_owed = is_owed or (definition.is_recursive and any(definition in c.deltas for c in bound))
                    changes = back.then(bound, definition, partial(back.push, definition.body, frame), wins=False)
    return changes


def _not_having_run(back: Backward, changes: list[Change], branches: list[tree.Node]) -> list[Change]:
    if not back.conservative:
        return changes
    unused = frozenset([node for branch in branches for node in tree.walk(branch) if isinstance(node, tree.Name)])
    return [change._replace(reached=change.reached | unused) for change in changes]


def _push_unrun(back: Backward, node: tree.Node, frame: Frame, new: Bool) -> list[Change]:
    """For an operand that was skipped: runs it now."""
    routine = frame[CALLEE].routine
    outer = free_variables(node)
    try:
        excerpt = run_excerpt(routine, node, {name: value_bound(binding, frame) for name, binding in outer.items()})
    except Exception:
        raise Refusal("The other operand does not run.") from None
    if not (delta := diff(excerpt[RESULT], new)):
        return [UNCHANGED]
    changes = back.push(excerpt[CALLEE].routine.body, excerpt, delta)
    changes = [change.owing({outer[key.name]: d for key, d in change.deltas.items()}) for change in changes]  # type: ignore[attr-defined]
    return _not_having_run(back, changes, [node])


RULES: dict[type, Rule] = {
    tree.Literal: u_const,
    tree.Text: u_text,
    tree.Name: u_var,
    tree.Environment: u_environment,
    tree.Lambda: u_fun,
    tree.Apply: u_app,
    tree.Binary: u_binary,
    tree.If: u_if,
    tree.Case: u_case,
    tree.Let: u_let,
    tree.Record: u_record,
    tree.Extend: u_extend,
    tree.Field: u_field,
    tree.Attribute: u_attribute,
    tree.Element: u_element,
    tree.Comment: u_comment,
    tree.Parens: u_inner,
    tree.Hole: u_inner,
    tree.ListLiteral: u_list,
    tree.Tuple: u_tuple,
    tree.LongString: u_long_string,
    Reshaped: u_reshaped,
}

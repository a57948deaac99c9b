"""Gives a builder such as `Html.h1` another tag, at the place where the program names it."""

from leo.errors import Refusal
from leo.runtime.calls import CALLEE, Frame
from leo.runtime.functions import Partial
from leo.syntax import tree
from leo.update.backward import spliced, unit_of
from leo.update.change import Change
from leo.update.delta import Delta, Replace
from leo.update.literals import printer_at
from leo.update.node_code import builder_name


def u_library_name(node: tree.Name | tree.Field, frame: Frame, delta: Delta) -> list[Change]:
    """A builder asks for this by a delta that replaces it with `Html.element tag`."""
    unit, new = unit_of(frame), delta.value if isinstance(delta, Replace) else None
    if type(new) is not Partial or getattr(new.function, "name", "") != "Html.element":
        raise Refusal(f"`{unit.source(node)}` belongs to the library, which is never changed.")
    tag, routine = new.args[0], frame[CALLEE].routine
    name = builder_name(tag, printer_at(unit, node))
    if isinstance(node, tree.Name) and routine.library.has(tag) and " " not in name:
        name = tag
    return [spliced(frame, [(node.start, node.end, f"({name})" if node.is_argument and " " in name else name)])]

"""Moving tags may give other places the same tags. It must never cost them their text."""

from collections import Counter

from leo.nodes import is_node, text_of
from leo.repairs.verified import Verified
from leo.syntax import tree
from leo.update.atoms import atoms
from leo.update.change import Change
from leo.update.delta import Replace
from leo.update.rebuilding import BECAME_NODES
from leo.values import Value, is_list


def harm_of_reshaping(repair: Verified, change: Change) -> str | None:
    """Why an inexact repair of a wrap, an unwrap, a split or a join is not to be offered."""
    edits = [atom.edit for atom in atoms(repair.residual)] if BECAME_NODES in change.reached and repair.residual else []
    if any(type(edit) is Replace and is_list(edit.value) for edit in edits):
        return "This text is also used where it cannot have formatting."
    if _changes_a_function(repair):
        edited, made = _letters(repair.goal.edited), _letters(repair.snapshot.value)
        if edited != made and edited == _letters(repair.goal.snapshot.value):
            return "The same code draws other parts of the page, and they would get this text too."
    return None


def _letters(page: Value) -> Counter[str]:
    nodes = [page] if is_node(page) else page if is_list(page) else []
    return Counter("".join("".join(map(text_of, nodes)).split()))


def _changes_a_function(repair: Verified) -> bool:
    modules = repair.goal.snapshot.world.modules
    for path in repair.edits.keys() & modules.keys():
        for unit, offset in modules[path].offsets.items():
            starts = [edit.start - offset for edit in repair.edits[path] if 0 <= edit.start - offset < len(unit.text)]
            nodes = tree.walk(unit.body) if starts and unit.body else ()
            if any(node.start <= at <= node.end for node in nodes if isinstance(node, tree.Lambda) for at in starts):
                return True
    return False

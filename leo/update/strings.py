"""The backward rules for joined strings and long strings."""

from leo.errors import Refusal
from leo.runtime.calls import Frame
from leo.runtime.operations import as_text
from leo.runtime.routine import value_of
from leo.syntax import notation, tree
from leo.update.backward import Backward, spliced, unit_of
from leo.update.change import Change
from leo.update.delta import Delta, Replace, TextDelta
from leo.update.literals import with_holes_guarded
from leo.update.markup_strings import with_variables_carried
from leo.update.retyping import retyped
from leo.update.rewriting import rewrite
from leo.update.seams import Strand, spread_text


def u_concat(back: Backward, node: tree.Binary, frame: Frame, delta: Delta) -> list[Change]:
    if not isinstance(delta, TextDelta):
        raise Refusal("This text is joined from several parts, and has to stay text.")
    operands = joined_operands(node)
    strands = [strand_of(operand, frame) for operand in operands]
    if carried := with_variables_carried(operands, strands, frame, delta):
        return [carried]

    def drop(index: int, text: str) -> Change:
        start, end = operands[index - 1].end, operands[index].end
        if index and not text and unit_of(frame).text[start : operands[index].start].strip() in ("+", "++"):
            return spliced(frame, [(start, end, "")])
        return rewrite(operands[index], frame, Replace(text))[0]

    return spread_text(back, strands, delta, lambda index, own: back.push(operands[index], frame, own), drop)


def joined_operands(node: tree.Node) -> list[tree.Node]:
    operands, waiting = [], [node]
    while waiting:
        part = waiting.pop()
        inner = tree.bare(part)
        if isinstance(inner, tree.Binary) and inner.operator in ("+", "++"):
            waiting += [inner.right, inner.left]
        else:
            operands.append(part)
    return operands


def u_long_string(back: Backward, node: tree.LongString, frame: Frame, delta: Delta) -> list[Change]:
    unit = unit_of(frame)
    if not isinstance(delta, TextDelta):
        if not unit.text.startswith('"""', node.start):
            raise Refusal("This is a part of a long string, and has to stay text.")
        return rewrite(node, frame, delta)
    strands = [strand_of(part, frame) for part in node.parts]
    strands = [strand._replace(is_spare=strand.is_fixed and not strand.text and len(strands) > 1) for strand in strands]

    def push(index: int, own: TextDelta) -> list[Change]:
        part = node.parts[index]
        value = value_of(part, frame)
        inner = own if type(value) is str else retyped(value, own)
        return back.push(part, frame, inner) if inner else [Change()]

    def drop(index: int, text: str) -> Change:
        part = node.parts[index]
        return spliced(frame, [(part.start, part.end, notation.LONG_STRING.write(text, unit.origin.spelling))])

    carried = with_variables_carried(node.parts, strands, frame, delta)
    changes = [carried] if carried else spread_text(back, strands, delta, push, drop)
    return [with_holes_guarded(unit, node.parts, change, in_html=False) for change in changes]


def strand_of(node: tree.Node, frame: Frame) -> Strand:
    value = value_of(node, frame)
    inner = tree.bare(node)
    if isinstance(inner, tree.Apply) and len(inner.args) == 1:
        name = getattr(inner.function.constant, "name", "")
        if name == "Basics.toString":
            return Strand(value, is_number=type(value_of(inner.args[0], frame)) is float)
        if name == "Update.freeze":
            return strand_of(inner.args[0], frame)._replace(is_frozen=True)
    is_variable = isinstance(inner, tree.Name | tree.Field)
    return Strand(as_text(value), isinstance(inner, tree.Text), type(value) is float, is_variable=is_variable)

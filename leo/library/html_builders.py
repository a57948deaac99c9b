"""Functions that build HTML nodes."""

from collections.abc import Hashable

from leo.errors import Refusal
from leo.library.primitive import REGISTRY, Changes, backward_of, primitive
from leo.nodes import is_node, is_text, text_node
from leo.runtime.functions import Partial, Primitive
from leo.runtime.operations import as_text
from leo.update.change import UNCHANGED, to
from leo.update.delta import FUNCTION, Delta, Kept, ListDelta, Replace, Reshaped, TextDelta
from leo.update.diff import diff
from leo.update.list_deltas import new_order
from leo.update.node_code import BUILDERS
from leo.update.patch import patch
from leo.update.paths import shifted
from leo.update.retyping import retyped
from leo.update.step import Step
from leo.update.text_diff import diff_text
from leo.values import LIST_TYPES, Value, as_list, as_string, is_list

REGISTRY["Html.br"] = ["br", [], []]


@primitive("Html.textNode")
def one_text(text: Value) -> Value:
    """`textNode s`: a text node. A number is printed. Backward: edits `s`."""
    return text_node(text if type(text) is str else as_text(text))


@backward_of(one_text)
def _one_text_back(step: Step, text: Value) -> Changes:
    if not is_text(step.new):
        raise Refusal("This is a text node, and has to stay one.")
    yield to(0, to_content(text, [step.result], ListDelta({0: step.delta})))


@primitive("Html.text")
def texts(text: Value) -> Value:
    """`text s`: a list of one text node. Backward: if elements join it, they take the place of `s`."""
    return children_of(text)


@backward_of(texts)
def _texts_back(step: Step, text: Value) -> Changes:
    yield to(0, to_content(text, step.result, step.list_delta))


def children_of(content: Value) -> Value:
    if type(content) is str:
        return [["TEXT", content]]
    if type(content) not in LIST_TYPES:
        return [["TEXT", as_text(content)]]
    return [content] if len(content) > 1 and type(content[0]) is str and is_node(content) else content


def to_content(content: Value, children: Value, delta: ListDelta) -> Delta | None:
    """From the delta of `children_of(content)` to that of `content`."""
    if children is content:
        return delta
    new = patch(children, delta)
    if is_list(content) or not all(map(is_text, new)):
        if not delta.hunks:
            return delta.changed[0] if is_list(content) else Replace(new)
        if len(delta.hunks) == 1 and delta.hunks[0].reshaped:
            return Reshaped(new[0] if is_list(content) and len(new) == 1 else new, delta.hunks[0].pieces)
        kept = Kept(children[0], (0,), delta.changed.get(0))
        pieces = tuple([kept if isinstance(piece, int) else piece for piece in new_order(1, delta)])
        return Reshaped(new, pieces) if kept in pieces and not kept.delta else Replace(new)
    inner = delta.changed.get(0)
    given = inner.changed.get(1) if isinstance(inner, ListDelta) and not delta.hunks else None
    text = given if isinstance(given, TextDelta) else diff_text(children[0][1], "".join([node[1] for node in new]))
    return text if type(content) is str or not text else retyped(content, text)


def _element_back(step: Step, styles: Value, attributes: Value, content: Value, first: int) -> Changes:
    """`first` is the position of the styles among the arguments. The tag is before them, if it is one of them."""
    delta = step.list_delta
    if delta.hunks or (0 in delta.changed and type(step.new[0]) is not str):
        raise Refusal(f"`{step.primitive.name}` always makes an element.")
    owed: dict[Hashable, Delta | None] = {0: delta.changed.get(0)}
    if 0 in delta.changed and not first:
        owed = {FUNCTION: Replace(Partial(element, (step.new[0],)))}
    if isinstance(own := delta.changed.get(1), ListDelta):
        owed[first], owed[first + 1] = _split_attributes(step.result[1], own)
    if isinstance(children := delta.changed.get(2), ListDelta):
        owed[first + 2] = to_content(content, step.result[2], children)
    yield UNCHANGED.owing(owed)


def _split_attributes(old: Value, delta: ListDelta) -> tuple[Delta | None, Delta | None]:
    """The first attribute is the style, wherever an edit puts it."""
    style = delta.changed.get(0)
    if not delta.hunks and (
        not style or (isinstance(style, ListDelta) and not style.hunks and list(style.changed) == [1])
    ):
        rest = shifted(ListDelta({index: inner for index, inner in delta.changed.items() if index}), -1)
        return style.changed[1] if isinstance(style, ListDelta) else None, rest if rest.changed else None
    new = patch(old, delta)
    if not all(is_list(pair) and len(pair) == 2 for pair in new):
        raise Refusal("An attribute is a list [name, value].")
    styled = next((pair for pair in new if pair[0] == "style"), ["style", []])
    in_order = diff(["p", old, []], ["p", [styled, *[pair for pair in new if pair is not styled]], []])
    attributes = in_order.changed[1] if isinstance(in_order, ListDelta) else None
    if not isinstance(attributes, ListDelta):
        return None, None
    style = attributes.changed.get(0)
    rest = shifted(
        ListDelta({index: inner for index, inner in attributes.changed.items() if index}, attributes.hunks), -1
    )
    return style.changed[1] if isinstance(style, ListDelta) else None, rest if rest.changed or rest.hunks else None


@primitive("Html.element")
def element(tag: Value, styles: Value, attributes: Value, content: Value) -> Value:
    """`element tag styles attrs children`. In place of the children it takes a text too. Backward: each."""
    return [as_string(tag), [["style", styles], *as_list(attributes)], children_of(content)]


@backward_of(element)
def _any_element_back(step: Step, tag: str, styles: Value, attributes: Value, content: Value) -> Changes:
    return _element_back(step, styles, attributes, content, 1)


def _builder(tag: str) -> Primitive:
    def build(styles: Value, attributes: Value, content: Value) -> Value:
        own = [["style", styles], *as_list(attributes)] if attributes else [["style", styles]]
        return [tag, own, [["TEXT", content]] if type(content) is str else children_of(content)]

    build.__doc__ = f"`{tag} styles attrs content`: a `<{tag}>` with a text or with children. Backward: each."
    return primitive(f"Html.{tag}")(build)


@backward_of(*map(_builder, BUILDERS))
def _builder_back(step: Step, styles: Value, attributes: Value, content: Value) -> Changes:
    return _element_back(step, styles, attributes, content, 0)

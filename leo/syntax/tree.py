"""The syntax tree. Offsets count from the start of the node's `Unit`, so a unit can move without a change."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, dataclass_transform

from leo.values import Value

if TYPE_CHECKING:
    from leo.syntax.notation import Notation

VARIES: Any = object()
"""The `constant` of a node whose value is not known before it runs."""


@dataclass_transform(eq_default=False)
def _node(cls: type[Any]) -> type[Any]:
    return dataclass(eq=False, repr=False, match_args=False)(cls)


class Binding:
    """One introduction of a name."""

    __slots__ = ("is_recursive", "name", "owner", "slot", "uses")

    def __init__(self, name: str) -> None:
        self.name = name
        # The routine whose frames hold its value. None for a top-level name.
        self.owner: object = None
        self.slot = 0
        self.is_recursive = False
        self.uses: list[Name] = []


@_node
class Node:
    start: int
    end: int

    constant = VARIES
    # Where it stands: in a place that takes only a tight expression, or directly between the tags of an element.
    is_argument = False
    is_content = False
    # Where a frame keeps this node's value. The compiler sets it.
    slot = 0

    def children(self) -> Iterator["Node"]:
        """The expressions directly inside."""
        for name in self.__dataclass_fields__:
            part = getattr(self, name)
            for child in part if type(part) is list else [part]:
                if isinstance(child, Node):
                    yield child


@_node
class Pattern:
    start: int
    end: int

    def names(self) -> Iterator["NamePattern"]:
        if isinstance(self, NamePattern):
            yield self
        for part in getattr(self, "parts", ()):
            yield from part.names()

    @cached_property
    def bindings(self) -> frozenset[Binding]:
        return frozenset([name.binding for name in self.names()])


@_node
class NamePattern(Pattern):
    name: str
    binding: Binding


@_node
class LiteralPattern(Pattern):
    value: Value


@_node
class ListPattern(Pattern):
    parts: list[Pattern]


@_node
class ConsPattern(Pattern):
    parts: list[Pattern]


@_node
class TuplePattern(Pattern):
    parts: list[Pattern]


@_node
class ConstructorPattern(Pattern):
    name: str
    parts: list[Pattern]


@_node
class RecordPattern(Pattern):
    fields: list[str]
    parts: list[Pattern]


@_node
class AsPattern(Pattern):
    parts: list[Pattern]


@_node
class Literal(Node):
    """A number, a boolean or `null`. Its marks (`!`, `?`, `{0-6}`) follow `value_end`."""

    value: Value
    value_end: int
    is_frozen: bool = False


@_node
class Text(Node):
    """A string, or a stretch of text in a long string or in HTML. Its quotes lie outside `raw_start` to `raw_end`."""

    value: str
    notation: "Notation"
    raw_start: int
    raw_end: int


@_node
class Name(Node):
    """A variable, a constructor, or an operator used as a function."""

    name: str
    binding: Binding | None = None
    in_library: bool = False


@_node
class Environment(Node):
    """`__CurrentEnv__`."""

    names: list[Name]


@_node
class Lambda(Node):
    params: list[Pattern]
    body: Node
    name: str = ""
    routine: Any = None


@_node
class Apply(Node):
    """A call. `x |> f a` is `f a x` with `is_piped`."""

    function: Node
    args: list[Node]
    is_piped: bool = False


@_node
class Binary(Node):
    operator: str
    operator_start: int
    left: Node
    right: Node


@_node
class If(Node):
    condition: Node
    then: Node
    otherwise: Node

    @cached_property
    def tests_a_flag(self) -> bool:
        """Whether the condition is just a variable or a field, or the opposite of one."""
        test = bare(self.condition)
        if isinstance(test, Apply) and getattr(test.function, "name", "") == "not":
            test = bare(test.args[0])
        return isinstance(test, Name | Field)


@_node
class Branch(Node):
    pattern: Pattern
    body: Node


@_node
class Case(Node):
    subject: Node
    branches: list[Branch]


@_node
class Definition(Node):
    pattern: Pattern
    body: Node
    is_private: bool = False
    is_recursive: bool = False


@_node
class Group(Node):
    """Definitions that see each other. `order` has them in the order to run, with those that recurse together."""

    definitions: list[Definition]

    def __post_init__(self) -> None:
        self.order: list[list[Definition]] = []


@_node
class Let(Group):
    body: Node


@_node
class Record(Group):
    def fields(self) -> dict[str, Binding]:
        public = [definition for definition in self.definitions if not definition.is_private]
        return {name.name: name.binding for definition in public for name in definition.pattern.names()}


@_node
class Extend(Node):
    record: Node
    names: list[str]
    values: list[Node]


@_node
class Field(Node):
    record: Node
    name: str
    library_name: str = ""


@_node
class ListLiteral(Node):
    """`starts` count from the opening bracket. Constant data has no `items`: they are parsed when an edit needs one."""

    items: list[Node] | None
    starts: list[int]
    sizes: list[int]

    def span(self, index: int) -> tuple[int, int]:
        start = self.start + self.starts[index]
        return start, start + self.sizes[index]


@_node
class Tuple(Node):
    items: list[Node]


@_node
class Parens(Node):
    inner: Node


@_node
class Hole(Node):
    """`@` and an expression, in a long string or in HTML."""

    inner: Node


@_node
class LongString(Node):
    parts: list[Text | Hole]


@_node
class Comment(Node):
    text: Text


@_node
class Attribute(Node):
    name: Text
    value: Node | None


@_node
class Element(Node):
    """The content lies between `content_start` and `content_end`. `closing_name` is the span of the closing tag's."""

    tag: Text | Hole
    attributes: list[Attribute | Hole]
    content: list[Node]
    content_start: int
    content_end: int
    closing_name: tuple[int, int] | None = None


def bare(node: Node) -> Node:
    """The expression inside any parentheses or hole."""
    while isinstance(node, Parens | Hole):
        node = node.inner
    return node


def walk(node: Node) -> Iterator[Node]:
    """The node and all that is inside it."""
    waiting = [node]
    while waiting:
        node = waiting.pop()
        yield node
        waiting += reversed(list(node.children()))

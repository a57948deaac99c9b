"""The shapes of HTML nodes among Leo's values."""

from leo.values import LIST_TYPES, Value

VOID_TAGS = frozenset(
    {"area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "param", "source", "track", "wbr"}
)
RAW_TEXT_TAGS = frozenset({"script", "style"})


def text_node(text: str) -> list[Value]:
    return ["TEXT", text]


def is_text(value: Value) -> bool:
    return type(value) in LIST_TYPES and len(value) == 2 and value[0] == "TEXT" and type(value[1]) is str


def is_element(value: Value) -> bool:
    return (
        type(value) in LIST_TYPES
        and len(value) == 3
        and type(value[0]) is str
        and type(value[1]) in LIST_TYPES
        and type(value[2]) in LIST_TYPES
    )


def is_leaf(value: Value) -> bool:
    """Whether this is a text, a comment or a doctype (`["DOCTYPE", "html"]`)."""
    return (
        type(value) in LIST_TYPES
        and len(value) == 2
        and value[0] in ("TEXT", "COMMENT", "DOCTYPE")
        and type(value[1]) is str
    )


def is_node(value: Value) -> bool:
    return is_element(value) or is_leaf(value)


def is_page(value: Value) -> bool:
    """Whether this is a node, or a list of one or more nodes."""
    return is_node(value) or (type(value) in LIST_TYPES and len(value) > 0 and all(map(is_node, value)))


def text_of(node: Value) -> str:
    """All the text inside a node."""
    if is_element(node):
        return "".join([text_of(child) for child in node[2]])
    return node[1] if is_text(node) else ""

"""markdown-it-py, set up for CommonMark with tables, strikethrough and footnotes. Blocks and inlines are read apart."""

import re
from collections.abc import Mapping
from typing import TypeAlias

from markdown_it import MarkdownIt
from markdown_it.common.utils import normalizeReference
from markdown_it.rules_block import StateBlock
from markdown_it.rules_inline import StateInline, image, link
from markdown_it.token import Token
from mdit_py_plugins.footnote.index import footnote_def

from leo import limits

Target: TypeAlias = Mapping[str, str]
"""The `href` and `title` of a link definition. A footnote's is empty."""
Definitions: TypeAlias = Mapping[str, Target]
"""By normalised label, or by `note_key`."""

_CITATION = re.compile(r"\[\^([^\[\] \n]+)\]")
# Brackets that nest deeper stay text. The search for their ends takes this many times the length of the text.
_BRACKET_DEPTH = 20


class Lookup:
    """Answers the parser's questions for definitions, and remembers them: a change to another one cannot matter."""

    def __init__(self, definitions: Definitions) -> None:
        self.definitions = definitions
        self.asked: dict[str, Target | None] = {}

    def get(self, key: str, default: None = None) -> Target | None:
        answer = self.asked[key] = self.definitions.get(key, default)
        return answer


def note_key(label: str) -> str:
    """The space sets it apart from every link's label."""
    return " " + normalizeReference(label)


def normalized(text: str) -> str:
    """The text as the parser sees it. All positions of tokens count in this."""
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    return text.replace("\0", "\ufffd")


def block_tokens(text: str) -> list[Token]:
    tokens: list[Token] = []
    _BLOCKS.block.parse(text, _BLOCKS, {}, tokens)
    return tokens


def inline_tokens(content: str, lookup: Lookup) -> list[Token]:
    """Texts are not joined, so that escapes and entities stay tokens of their own."""
    return _INLINES.inline.parse(content, _INLINES, {"references": lookup}, [])


def definitions_in(tokens: list[Token]) -> dict[str, Target]:
    found: dict[str, Target] = {}
    for token in tokens:
        if token.type == "definition":
            found.setdefault(token.meta["id"], {"href": token.meta["url"], "title": token.meta["title"]})
        elif token.type == "footnote_reference_open":
            found[note_key(token.meta["label"])] = {}
    return found


def _bracketed(state: StateInline, silent: bool) -> bool:
    """A link, an image or a footnote's citation. Its last token gets the `end` that nothing else tells."""
    first = state.src[state.pos]
    if first not in "[!":
        return False
    found = image(state, silent) if first == "!" else link(state, silent) or _citation(state, silent)
    if found and not silent:
        state.tokens[-1].meta["end"] = state.pos
    return found


def _citation(state: StateInline, silent: bool) -> bool:
    found = _CITATION.match(state.src, state.pos, state.posMax)
    if not found or state.env["references"].get(key := note_key(found[1])) is None:
        return False
    if not silent:
        state.push("citation", "sup", 0).meta["key"] = key
    state.pos = found.end()
    return True


def _check_nesting(state: StateBlock, line: int, _end: int, _silent: bool) -> bool:
    if state.level > limits.MARKDOWN_NESTING.value:
        raise limits.MARKDOWN_NESTING.passed("This Markdown", state.bMarks[line] + state.tShift[line])
    return False


def _block_parser() -> MarkdownIt:
    # The parser silently drops what nests deeper than its own limit, so that lies past ours.
    parser = MarkdownIt("commonmark", {"inline_definitions": True, "maxNesting": limits.MARKDOWN_NESTING.value + 3})
    parser.block.ruler.before("table", "nesting", _check_nesting)
    parser.block.ruler.before("reference", "footnote", footnote_def, {"alt": ["paragraph", "reference"]})
    return parser.enable("table")


def _inline_parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"store_labels": True, "maxNesting": _BRACKET_DEPTH})
    parser.inline.ruler.at("link", _bracketed)
    return parser.enable("strikethrough").disable(["image", "fragments_join"])


_BLOCKS = _block_parser()
_INLINES = _inline_parser()

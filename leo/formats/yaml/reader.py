"""Builds the value of a YAML text, and its tree of places, from the events of ruamel.yaml's parser."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from ruamel.yaml import YAML, events
from ruamel.yaml.error import MarkedYAMLError
from ruamel.yaml.reader import ReaderError
from ruamel.yaml.scanner import Scanner

from leo.errors import Fault
from leo.formats.offsets import skip
from leo.formats.tree import (
    ALIAS,
    BARE_PAIR,
    BLOCK_LIST,
    BLOCK_RECORD,
    FLOW_LIST,
    FLOW_RECORD,
    PLAIN,
    Entry,
    Node,
    Spot,
)
from leo.formats.yaml.scalars import resolve
from leo.limits import LIST_LENGTH, NESTING, STRING_LENGTH
from leo.values import Value

_BLANK = re.compile(r"(?:[ \t\r\n]+|#[^\r\n]*)*+")
_PROPERTIES = re.compile(r"(?:[&!]\S*(?:[ \t\r\n]+|#[^\r\n]*)*+)*+")
_SURROGATE = re.compile("[\ud800-\udfff]")
_TYPED_TAGS = {f"tag:yaml.org,2002:{name}" for name in ("int", "float", "bool", "null")}
_LONGEST_KEY = 1024
_STRING_TAGS = {"!", "tag:yaml.org,2002:str"}


class _Anchored(NamedTuple):
    spot: Spot
    values: int
    characters: int


def read(text: str, depth: int = 0) -> Spot:
    """The entry of a merge key, `<<`, has no key in the tree."""
    return _Reader(text).document(depth)


class _Scanner(Scanner):
    """Ruamel's looks at every open bracket for each token. They are kept oldest first, so the first one tells."""

    def next_possible_simple_key(self) -> Any:
        return next((key.token_number for key in self.possible_simple_keys.values()), None)

    def stale_possible_simple_keys(self) -> None:
        oldest = next(iter(self.possible_simple_keys.values()), None)
        if oldest and (oldest.line != self.reader.line or self.reader.index - oldest.index > _LONGEST_KEY):
            super().stale_possible_simple_keys()


def _events(text: str) -> Iterator[Any]:
    yaml = YAML(typ="safe", pure=True)
    yaml.Scanner = _Scanner
    try:
        yield from yaml.parse(text)
    except MarkedYAMLError as error:
        marks = [mark.index for mark in (error.problem_mark, error.context_mark) if mark]
        offset = next((index for index in marks if index < len(text)), len(text))
        raise Fault(
            f"This is not valid YAML: {', '.join(filter(None, [error.context, error.problem]))}.", offset
        ) from None
    except ReaderError as error:
        raise Fault("YAML does not allow this character.", error.position) from None
    except (ValueError, OverflowError, AssertionError, NotImplementedError) as error:  # Bad escapes and directives.
        raise Fault(f"This is not valid YAML: {error}.", 0) from None


class _Reader:
    def __init__(self, text: str) -> None:
        self.text = text
        self.events = _events(text)
        self.anchors: dict[str, _Anchored] = {}
        # How much the value holds with every alias written out, which may be vastly more than the text.
        self.values = self.characters = 0

    def document(self, depth: int) -> Spot:
        next(self.events)
        opening = next(self.events)
        if isinstance(opening, events.StreamEndEvent):
            return Spot(Node(PLAIN, 0), len(self.text), None)
        root = self._node(next(self.events), opening.end_mark.index, depth)
        for event in self.events:
            if isinstance(event, events.NodeEvent) and event.start_mark.index < event.end_mark.index:
                raise Fault("A second YAML document starts here. Leo reads one to a file.", event.start_mark.index)
        return root

    def _node(self, event: Any, after: int, depth: int) -> Spot:
        """`after` is where a value that is left out would stand."""
        if isinstance(event, events.AliasEvent):
            return self._alias(event)
        values, characters = self.values, self.characters
        self.values += 1
        spot = (
            self._scalar(event, after) if isinstance(event, events.ScalarEvent) else self._collection(event, depth + 1)
        )
        if event.anchor:
            self.anchors[event.anchor] = _Anchored(spot, self.values - values, self.characters - characters)
        return spot

    def _alias(self, event: Any) -> Spot:
        start = event.start_mark.index
        if event.anchor not in self.anchors:
            raise Fault(f"The alias *{event.anchor} needs a value marked &{event.anchor} that ends before it.", start)
        spot, values, characters = self.anchors[event.anchor]
        self.values += values
        self.characters += characters
        LIST_LENGTH.check(self.values, "With its aliases written out, this YAML", start)
        STRING_LENGTH.check(self.characters, "With its aliases written out, this YAML", start)
        return Spot(Node(ALIAS, event.end_mark.index - start, anchor=spot), start, spot.value)

    def _scalar(self, event: Any, after: int) -> Spot:
        start, end, style, string = event.start_mark.index, event.end_mark.index, event.style or PLAIN, event.value
        if event.anchor or event.tag:
            start = skip(_PROPERTIES, self.text, start, end)
        elif style == PLAIN and not string:
            start = end = after
        if style in ("|", ">"):
            end = start + _block_size(self.text[start:end], string)
        if _SURROGATE.search(string):
            string = string.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
        self.characters += len(string)
        typed = event.tag in _TYPED_TAGS or (style == PLAIN and event.tag not in _STRING_TAGS)
        return Spot(Node(style, end - start), start, resolve(string) if typed else string)

    def _collection(self, opening: Any, depth: int) -> Spot:
        style, start = self._opening(opening)
        NESTING.check(depth, "This YAML", start)
        bracketed, keyed = style in (FLOW_LIST, FLOW_RECORD), isinstance(opening, events.MappingStartEvent)
        entries, starts, children = [], [], []
        end = start + bracketed
        while not isinstance(event := next(self.events), events.CollectionEndEvent):
            at = self._skip(end)
            if bracketed and self.text.startswith(",", at):
                at = self._skip(at + 1)
            key, head = self._key(event, at, depth) if keyed else (None, at + (style == BLOCK_LIST))
            child = self._node(next(self.events) if keyed else event, head, depth)
            entries.append(Entry(key, head - at, child.start - at, child.node))
            starts.append(at - start)
            children.append(child.value)
            end = child.end
        node = Node(style, (event.end_mark.index if bracketed else end) - start, entries, starts)
        return Spot(node, start, _record(node, start, children) if keyed else children)

    def _opening(self, event: Any) -> tuple[str, int]:
        end: int = event.end_mark.index
        before = self.text[end - 1 : end]
        if isinstance(event, events.SequenceStartEvent):
            return (FLOW_LIST, end - 1) if event.flow_style else (BLOCK_LIST, end - (before == "-"))
        if event.flow_style and before == FLOW_RECORD:
            return FLOW_RECORD, end - 1
        return BARE_PAIR if event.flow_style else BLOCK_RECORD, end - (before == "?")

    def _key(self, event: Any, start: int, depth: int) -> tuple[str | None, int]:
        """The key as it is spelled, be it `1` or `true`, and the end of its colon."""
        spot = self._node(event, start + self.text.startswith("?", start), depth)
        key = event.value if isinstance(event, events.ScalarEvent) and type(spot.value) is not str else spot.value
        if type(key) is not str:
            raise Fault("A key must be text here. If this is text, put it in quotes.", spot.start)
        colon = self._skip(spot.end)
        merges = key == "<<" and spot.node.style == PLAIN
        return None if merges else key, colon + 1 if self.text.startswith(":", colon) else spot.end

    def _skip(self, position: int) -> int:
        return skip(_BLANK, self.text, position)


def _block_size(source: str, string: str) -> int:
    """A block scalar ends with its last line that counts, less the line end."""
    lines = re.findall(r"[^\r\n]*(?:\r\n?|\n|\Z)", source)
    keeps_blank_lines = "+" in lines[0].split()[0]
    while len(lines) > 1 and not lines[-1].strip("" if keeps_blank_lines else " \r\n"):
        if lines[-1].startswith(" ") and string.rstrip("\n").rsplit("\n", 1)[-1].isspace():
            break
        lines.pop()
    return sum(map(len, lines[:-1])) + len(lines[-1].rstrip("\r\n"))


def _record(node: Node, start: int, values: list[Value]) -> dict[str, Value]:
    record: dict[str, Value] = {}
    inherited: dict[str, Value] = {}
    for entry, offset, value in zip(node.entries, node.starts, values, strict=True):
        if entry.key in record:
            raise Fault(f'The key "{entry.key}" is given twice.', start + offset)
        if entry.key is not None:
            record[entry.key] = value
            continue
        for source in reversed(value) if type(value) is list else [value]:
            if type(source) is not dict:
                raise Fault("The merge key << takes a mapping, or a list of them.", start + offset)
            inherited.update(source)
    return inherited | record if inherited else record

"""Writes text and values into source, with the escapes, quotes and parentheses that their place needs."""

import re
from bisect import bisect_right
from collections.abc import Sequence

from leo.syntax import notation, tree
from leo.syntax.printer import Printer
from leo.syntax.units import Unit
from leo.text import Edit, common_ends, joined_edits
from leo.update.change import Change
from leo.update.delta import Splice, TextDelta
from leo.values import Value

_WRITES_HTML = re.compile(r"</|/>|Html\.")
_BECOMES_SYNTAX = re.compile(r'<[A-Za-z@!/]|@[\w(@]|"""')
_CONTINUES_NAME = re.compile(r"\w|\.[^\W\d]")
_CONTINUES_CALL = re.compile(r"[(\[{]|<\|")
_NEARBY = 2000


class RawText:
    """Maps offsets in a text's value to offsets in its source."""

    def __init__(self, unit: Unit, node: tree.Text) -> None:
        self.unit = unit
        self.node = node
        # Where each escape starts and ends, in the value and in the source.
        self.escapes = [(0, 0, node.raw_start, node.raw_start)]
        for found in node.notation.escape.finditer(unit.text, node.raw_start, node.raw_end):
            if (meaning := node.notation.meaning(found[0])) != found[0]:
                start = self.escapes[-1][1] + found.start() - self.escapes[-1][3]
                self.escapes.append((start, start + len(meaning), found.start(), found.end()))

    def escape_before(self, offset: int) -> tuple[int, int, int, int]:
        return self.escapes[max(0, bisect_right(self.escapes, (offset, -1)) - 1)]

    def offset(self, offset: int) -> int:
        _, end, _, raw_end = self.escape_before(offset)
        return raw_end + max(0, offset - end)

    def edits(self, delta: TextDelta) -> list[Edit]:
        found: list[Edit] = []
        for edit in joined_edits(delta.edits):
            found.append(self.edit(edit, found[-1].end if found else 0))
        return found

    def edit(self, edit: Edit, floor: int) -> Edit:
        source, node, spelling = self.unit.text, self.node, self.unit.origin.spelling
        value, (start, end, text) = node.value, edit
        if (around := self.escape_before(start))[1] > start:
            start, text = around[0], value[around[0] : start] + text
        if (around := self.escape_before(end))[1] > end:
            end, text = around[1], text + value[end : around[1]]
        raw_start, raw_end = self.offset(start), self.offset(end)
        head, tail = common_ends(value[start:end], text) if raw_end - raw_start != end - start else (0, 0)
        # Letters that stay keep their spelling.
        written = (
            source[raw_start : self.offset(start + head)]
            + node.notation.write(text[head : len(text) - tail], spelling)
            + source[self.offset(end - tail) : raw_end]
        )
        plain_from = max(floor, self.escape_before(start)[3], raw_start - 40)
        fragile = node.notation.fragile.search(source, plain_from, raw_start)
        before = fragile[0] if fragile else ""
        after = source[raw_end : min(raw_end + 2, node.raw_end)] if node.notation is notation.LONG_STRING else ""
        after = after[: len(after) - len(after.lstrip('"'))]
        joined = before + written + source[raw_end : raw_end + 40]
        escape = node.notation.escape.match(joined)
        is_misread = before and (_BECOMES_SYNTAX.match(joined) or (escape and escape.end() > len(before)))
        if is_misread or (after and '"""' in written[-2:] + after):
            rewritten = node.notation.write(before + text + after, spelling)
            return Edit(raw_start - len(before), raw_end + len(after), rewritten)
        return Edit(raw_start, raw_end, written)


def printer_at(unit: Unit, node: tree.Node) -> Printer:
    """Prints as the code around this node is written."""
    quote = "'" if unit.text.startswith(("'", "['"), node.start) else '"'
    as_html = _WRITES_HTML.search(
        unit.text, max(0, node.start - _NEARBY), min(node.end, node.start + _NEARBY) + _NEARBY
    )
    return Printer(unit.origin.spelling, quote=quote, as_html=bool(as_html))


def written_at(unit: Unit, node: tree.Node, value: Value) -> str:
    """The value as it can stand in this node's place."""
    printer = printer_at(unit, node)
    before, after = unit.text[max(0, node.start - 1) : node.start], unit.text[node.end : node.end + 1]
    text = printer.argument(value) if node.is_argument else printer.value(value)
    touches_left = (
        before.strip() and before not in "([{,=" and re.match(r"[-<]" if before in "+-*/%^<>|&:" else r"[-<\w]", text)
    )
    touches_right = re.match(r"\w\w|\d[.{!?]", text[-1] + after)
    # After `@` only a name or a parenthesis is a hole, and after `=` a string may be an attribute's.
    in_markup = (before == "@" and text[0] != "(") or (before == "=" and node.is_argument and re.search(r"[&\\]", text))
    return f"({text})" if touches_left or touches_right or in_markup else text


def with_holes_guarded(unit: Unit, parts: Sequence[tree.Node], change: Change, *, in_html: bool) -> Change:
    """Keeps what now follows a hole from reading as a part of it."""
    starting: dict[int, list[Splice]] = {}
    for splice in sorted([splice for splice in change.splices if splice.target is unit], key=lambda s: s[1:3]):
        starting.setdefault(splice.start, []).append(splice)
    splices = list(change.splices)
    for hole in parts:
        if not isinstance(hole, tree.Hole) or not (hole.end in starting or hole.end + 1 in starting):
            continue
        if any(s.target is unit and s.start <= hole.start and hole.end <= s.end for s in change.splices):
            continue
        first = _first_after(unit, hole.end, starting)
        is_insertion = first.start == first.end
        following = first.text + (
            unit.text[first.end : first.end + 1] if is_insertion else _first_after(unit, first.end, starting).text
        )
        if _CONTINUES_NAME.match(following) and re.match(r"\w", unit.text[hole.end - 1]):
            splices.append(Splice(unit, hole.start, hole.start + 1, "@("))
            splices.append(Splice(unit, hole.end - 1, hole.end, unit.text[hole.end - 1] + ")"))
        elif in_html and _CONTINUES_CALL.match(following):
            splices.append(first._replace(text=f"&#{ord(following[0])};{first.text[1:]}"))
    return change._replace(splices=tuple(splices))


def guarded_join(chunks: Sequence[str], ends_in_hole: Sequence[bool]) -> list[str]:
    """As `with_holes_guarded`, for chunks of HTML that are about to be joined."""
    guarded = list(chunks)
    for index in range(1, len(chunks)):
        before, following = guarded[index - 1], guarded[index]
        if ends_in_hole[index - 1] and _CONTINUES_NAME.match(following) and re.match(r"\w", before[-1]):
            at = before.rindex("@")
            guarded[index - 1] = f"{before[:at]}@({before[at + 1 :]})"
        elif ends_in_hole[index - 1] and _CONTINUES_CALL.match(following):
            guarded[index] = f"&#{ord(following[0])};{following[1:]}"
    return guarded


def _first_after(unit: Unit, position: int, starting: dict[int, list[Splice]]) -> Splice:
    """The splice that writes the next character. If an old character comes next, one that writes it again."""
    while group := starting.get(position):
        if written := next((splice for splice in group if splice.text), None):
            return written
        if group[-1].end == position:
            break
        position = group[-1].end
    return Splice(unit, position, position + 1, unit.text[position : position + 1])

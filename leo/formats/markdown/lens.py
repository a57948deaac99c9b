"""The lens between a Markdown file and the record `{body, meta}`."""

from leo.errors import Fault, Refusal
from leo.formats.markdown.body import Body, edited_body, read_body
from leo.formats.markdown.front_matter import FrontMatter, find_front_matter, read_front_matter
from leo.text import Edit, apply_edits, line_end_of
from leo.update.delta import Delta, FieldsDelta, Replace, TextDelta
from leo.values import Value


def parse(text: str, encoding: str = "utf-8") -> "Markdown":
    return _read(text, encoding, None)


class Markdown:
    def __init__(self, text: str, encoding: str, front: FrontMatter, body: Body) -> None:
        self.text = text
        self.encoding = encoding
        self.front = front
        self.body = body
        self.value: Value = {"body": body.nodes, "meta": front.value}
        self._tried: list[Body] = []
        """What `update` read to check its ways, kept for the `edited` that follows."""

    def edited(self, text: str) -> "Markdown":
        return _read(text, self.encoding, self)

    def reread(self, text: str) -> Body:
        for body in self._tried:
            if body.text == text:
                self._tried.remove(body)
                return body
        return edited_body(self.body, text)

    def update(self, delta: Delta) -> list[TextDelta]:
        from leo.update.diff import diff

        fields = (diff(self.value, delta.value) or FieldsDelta({})) if isinstance(delta, Replace) else delta
        if not isinstance(fields, FieldsDelta):
            raise Refusal("A Markdown file is a record with the fields `body` and `meta`.", 0)
        meta, body = fields.fields.get("meta"), fields.fields.get("body")
        heads = self.front.update(meta, self.text, self.encoding) if meta else [()]
        tails = self._update_body(body) if body else [()]
        ways = [heads[0] + tail for tail in tails] + [head + tails[0] for head in heads[1:]]
        return [TextDelta(way) for way in ways]

    def _update_body(self, delta: Delta) -> list[tuple[Edit, ...]]:
        from leo.formats.html.shapes import check_edit
        from leo.formats.markdown.update import update_body

        start = len(self.front.text)
        try:
            check_edit(self.body.nodes, delta)
            ways = update_body(self.body, delta, self.encoding, line_end_of(self.text))
        except Refusal as refusal:
            refusal.offset = start + (refusal.offset or 0)
            raise
        self._tried = [way.body for way in ways]
        return [self._placed(way.edits, way.body.text) for way in ways]

    def _placed(self, edits: tuple[Edit, ...], body: str) -> tuple[Edit, ...]:
        """Edits of the body as edits of the file. A line end keeps a new start of the body from the front matter."""
        start = len(self.front.text)
        placed = tuple([edit.shifted(start) for edit in edits])
        runs_on = self.front.text[-1] not in "\r\n" if start else find_front_matter(body)
        if not runs_on or not placed:
            return placed
        end = placed[-1].end
        text = apply_edits(self.text[start:end], edits)
        return (Edit(start, end, line_end_of(self.text) + text),)


def _read(text: str, encoding: str, old: Markdown | None) -> Markdown:
    front = read_front_matter(text, encoding, old.front if old else None)
    rest = text[len(front.text) :]
    try:
        body = old.reread(rest) if old else read_body(rest)
    except Fault as fault:
        fault.offset = len(front.text) + (fault.offset or 0)
        raise
    return Markdown(text, encoding, front, body)

"""HTML that is held in a string."""

from leo.formats.lens import Parsed
from leo.library.primitive import Changes, backward_of, primitive
from leo.runtime.calls import FIRST_SLOT, Frame
from leo.update.change import UNCHANGED, to
from leo.update.step import Step
from leo.values import Value, as_string


@primitive("Html.parse", recorded=True)
def parse(old: Frame | None, text: Value) -> tuple[Value, Parsed]:
    """`parse s`: the nodes that a browser reads from a string. Backward: edits the string, and keeps its spelling."""
    from leo.formats.html.lens import parse_fragment

    parsed: Parsed = old[FIRST_SLOT].edited(as_string(text)) if old else parse_fragment(as_string(text))
    return parsed.value, parsed


@backward_of(parse)
def _parse_back(step: Step, text: str) -> Changes:
    return [to(0, way) if way.edits else UNCHANGED for way in step.record.update(step.delta)]

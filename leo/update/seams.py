"""Finds the owner of each edit in a text that was joined from strands."""

import re
from collections.abc import Callable, Sequence
from functools import cache
from itertools import groupby
from typing import NamedTuple

from leo.errors import Refusal
from leo.text import UNSIGNED_DECIMAL, Edit, apply_edits
from leo.update.change import UNCHANGED, Change
from leo.update.choices import Choices
from leo.update.delta import Replace, TextDelta
from leo.update.segments import Segments
from leo.update.spread import Placement, spread
from leo.update.text_diff import diff_text, leading_word, trailing_word

_NUMBER = re.compile(f"[-+−]?{UNSIGNED_DECIMAL}")
_HALF_NUMBER = re.compile(r"[-+−]?[0-9]*\.?(?:[0-9]+[eE][-+]?)?")
_GOES_BEFORE_NUMBER = re.compile(r"[-+−]?[0-9]*\.?[0-9]*")
_GOES_AFTER_NUMBER = re.compile(r"[0-9]*\.?[0-9]*")
_TAGS = re.compile(r"\s*</?[A-Za-z].*>\s*", re.S)
_ELEMENTS = re.compile(r"\s*<([A-Za-z][-\w]*)[\s>].*</\1>\s*", re.S)
_RUNS = re.compile(r"[^\W_]+|[\W_]+")
_LONGEST_MATCHED = 2000


class Strand(NamedTuple):
    """A `fixed` strand is the template's own text. A `spare` one is an empty spot that takes text as a last resort."""

    text: str
    is_fixed: bool = False
    is_number: bool = False
    is_spare: bool = False
    is_frozen: bool = False
    is_variable: bool = False


Drop = Callable[[int, str], Change]
"""Puts a constant text in place of a strand."""


def spread_text(
    choices: Choices,
    strands: Sequence[Strand],
    delta: TextDelta,
    push: Callable[[int, TextDelta], list[Change]],
    drop: Drop | None = None,
) -> list[Change]:
    spots = text_spots(strands, delta, is_seeding=choices.is_seeding)
    if drop and not choices.is_seeding:
        spots = [[without_lost_strands(choices, strands, way, drop) for way in spot] for spot in spots]
    return spread(choices, spots, push)  # type: ignore[arg-type]


def without_lost_strands(
    choices: Choices, strands: Sequence[Strand], placement: Placement, drop: Drop, *, drops_texts: bool = False
) -> Placement:
    """A number that goes with the text around it leaves the template. With `drops_texts`, so does any variable."""
    if len(placement.deltas) < 2:
        return placement
    deltas, change = dict(placement.deltas), placement.change
    fixed = [index for index in deltas if strands[index].is_fixed]
    for index, delta in placement.deltas.items():
        strand = strands[index]
        assert isinstance(delta, TextDelta)
        if strand.is_fixed or strand.is_frozen or not fixed or delta.edits[0][:2] != (0, len(strand.text)):
            continue
        text = delta.edits[0].text
        is_enclosed = min(fixed) < index < max(fixed)
        if not _NUMBER.fullmatch(text) if strand.is_number else drops_texts and is_enclosed and not text:
            del deltas[index]
            change = choices.both(change, drop(index, text))
    return Placement(deltas, change)


def retyped_number(old: str, delta: TextDelta) -> Replace:
    """Numbers stay numbers."""
    text = apply_edits(old, delta.edits)
    if not _NUMBER.fullmatch(text):
        reason = f"A number stands here, and {f'“{text[:40]}” is not one' if text else 'it cannot be empty'}."
        raise Refusal(reason, half_typed=bool(_HALF_NUMBER.fullmatch(text)))
    return Replace(float(text.replace("−", "-")))


def text_spots(strands: Sequence[Strand], delta: TextDelta, *, is_seeding: bool = False) -> list[list[Placement]]:
    """For each edit, the ways to give it to the strands, best first."""
    segments = Segments([len(strand.text) for strand in strands])
    cuts_template = any(
        strands[index].is_fixed for edit in delta.edits for index, _, _ in segments.overlaps(edit.start, edit.end)
    )
    if cuts_template and not is_seeding and len(delta.edits) == 1:
        ways = _placements(strands, segments, delta.edits[0])
        if len(ways[0].deltas) == 1:
            return [ways]
    # Two fields that are filled at once may seem to pass a space to the template between them.
    if (is_seeding or cuts_template or (len(delta.edits) > 1 and _enters_template(strands, segments, delta))) and (
        spots := _by_template(strands, delta)
    ) is not None:
        return spots
    if is_seeding and (placement := _into_one_field(strands, delta)):
        return [[placement]]
    return [_placements(strands, segments, edit) for edit in delta.edits]


def _enters_template(strands: Sequence[Strand], segments: Segments, delta: TextDelta) -> bool:
    owners = [segments.touching(edit.start) for edit in delta.edits]
    return any(all(strands[index].is_fixed for index in own) for own in owners)


def _into_one_field(strands: Sequence[Strand], delta: TextDelta) -> Placement | None:
    """The text of a new item that does not follow the template is still all kept: in the first field."""
    fields = [index for index, strand in enumerate(strands) if not strand.is_fixed and not strand.is_number]
    if (
        not fields
        or not any(strand.is_fixed and strand.text for strand in strands)
        or not any(edit.text for edit in delta.edits)
    ):
        return None
    text = apply_edits("".join([strand.text for strand in strands]), delta.edits)
    text = text.removeprefix(strands[0].text if strands[0].is_fixed else "")
    text = text.removesuffix(strands[-1].text if strands[-1].is_fixed else "")
    deltas = {index: diff_text(strands[index].text, text if index == fields[0] else "") for index in fields}
    return Placement({index: own for index, own in deltas.items() if own})


def _placement(edits: dict[int, Edit], doubts: int = 0) -> Placement:
    return Placement({index: TextDelta((edit,)) for index, edit in edits.items()}, UNCHANGED.doubted(doubts))


def _placements(strands: Sequence[Strand], segments: Segments, edit: Edit) -> list[Placement]:
    if edit.start == edit.end:
        slid = _slid_to_items(strands, segments, edit)
        return [*slid, *_insertions(strands, segments, edit)]
    covered = {index: Edit(start, end, "") for index, start, end in segments.overlaps(edit.start, edit.end)}
    if len(covered) == 1 or not edit.text:
        return [_placement({index: part._replace(text=edit.text) for index, part in covered.items()})]
    done: dict[int, Edit] = {}
    text = _keep_standing_ends(strands, covered, done, edit.text)
    olds = [strands[index].text[part.start : part.end] for index, part in covered.items()]
    if shares := _run_for_run(olds, text):
        given = zip(covered.items(), olds, shares, strict=True)
        return [_placement(done | {i: part._replace(text=new) for (i, part), old, new in given if old != new})]
    owners = sorted(covered, key=lambda index: strands[index].is_fixed)
    return [_placement(done | covered | {owner: covered[owner]._replace(text=text)}) for owner in owners]


def _keep_standing_ends(strands: Sequence[Strand], covered: dict[int, Edit], done: dict[int, Edit], text: str) -> str:
    """Takes the strands whose text still stands at either end out of `covered`. Gives what is left for the rest."""
    for from_start in (False, True):
        while len(covered) > 1:
            index = min(covered) if from_start else max(covered)
            old = strands[index].text[covered[index].start : covered[index].end]
            share = old if (text.startswith(old) if from_start else text.endswith(old)) else ""
            if strands[index].is_number and from_start and (digits := re.match("[0-9]+", text)):
                share = digits[0]
            if not share:
                break
            if share != old:
                done[index] = covered[index]._replace(text=share)
            del covered[index]
            text = text[len(share) :] if from_start else text[: -len(share)]
    return text


def _run_for_run(olds: list[str], text: str) -> list[str] | None:
    """`Ann` + `!` retyped as `Bob?`: words go where words were, and marks where marks were."""
    runs, counts = _RUNS.findall(text), [len(_RUNS.findall(old)) for old in olds]
    if len(olds) < 2 or not len(runs) == sum(counts) == len(_RUNS.findall("".join(olds))):
        return None
    if bool(leading_word(text)) != bool(leading_word(olds[0])):
        return None
    remaining = iter(runs)
    return ["".join([next(remaining) for _ in range(count)]) for count in counts]


def _insertions(strands: Sequence[Strand], segments: Segments, edit: Edit) -> list[Placement]:
    owners = {index: edit.shifted(-segments.starts[index]) for index in segments.touching(edit.start)}
    if len(owners) == 1:
        return [_placement(owners)]
    left = next((index for index in owners if strands[index].text and owners[index].start), None)
    right = next((index for index in owners if strands[index].text and not owners[index].start), None)
    for index, fits in ((left, _GOES_AFTER_NUMBER), (right, _GOES_BEFORE_NUMBER)):
        if index is not None and strands[index].is_number and fits.fullmatch(edit.text):
            return [_placement({index: owners[index]})]
    # Tags that are put into the text of an HTML template are more of that template.
    is_markup = _TAGS.fullmatch(edit.text) and any(strand.is_fixed and "<" in strand.text for strand in strands)
    holders = [index for index in owners if strands[index].is_fixed] if is_markup else []
    if left is not None and leading_word(edit.text) and trailing_word(strands[left].text, len(strands[left].text)):
        holders.append(left)
    if right is not None and trailing_word(edit.text, len(edit.text)) and leading_word(strands[right].text):
        holders.append(right)
    # An empty variable is waiting for its text. Between two stretches of a template, nothing else is meant.
    if not holders and left is not None and right is not None and strands[left].is_fixed and strands[right].is_fixed:
        is_word = bool(leading_word(edit.text))
        holders = [i for i in owners if is_word and strands[i].is_variable and not strands[i].is_frozen]
    order = sorted(owners, key=lambda index: bool(strands[index].text) or strands[index].is_fixed)
    if _TAGS.fullmatch(edit.text):
        # In a string of HTML, tags belong to the template, so that a wrap keeps both of them outside the variable.
        alike = [index for index in owners if _lists_such_elements(strands[index], edit.text)]
        order.sort(key=lambda index: (index not in alike, not strands[index].is_fixed))
        holders += alike if holders else []
    return [
        _placement({index: owners[index]}, strands[index].is_spare + (bool(holders) and index not in holders))
        for index in order
    ]


def _slid_to_items(strands: Sequence[Strand], segments: Segments, edit: Edit) -> list[Placement]:
    """An element on a line of its own, just past a variable's items, reads the same with its line end before it."""
    element = edit.text.rstrip()
    space = edit.text[len(element) :]
    if not space or not element.endswith(">") or edit.start <= len(space):
        return []
    index = segments.holding(edit.start - len(space) - 1)
    end = len(strands[index].text)
    is_past = segments.starts[index] + end + len(space) == edit.start and strands[index + 1].text.startswith(space)
    if not is_past or not _lists_such_elements(strands[index], element):
        return []
    return [_placement({index: Edit(end, end, space + element)})]


def _lists_such_elements(strand: Strand, text: str) -> bool:
    """A new `<li>` beside a variable that holds `<li>`s, or nothing yet, is likely one more of its items."""
    if strand.is_fixed or not (new := _ELEMENTS.fullmatch(text)):
        return False
    old = _ELEMENTS.fullmatch(strand.text)
    return old[1] == new[1] if old else not strand.text


def _by_template(strands: Sequence[Strand], delta: TextDelta) -> list[list[Placement]] | None:
    """If the new text still has every fixed part, what stands between them is the variables' new text."""
    shown = [index for index, strand in enumerate(strands) if strand.text or not strand.is_fixed]
    groups = [list(group) for _, group in groupby(shown, lambda index: strands[index].is_fixed)]
    if len(groups) < 2 or sum(len(strand.text) for strand in strands) > _LONGEST_MATCHED:
        return None
    new = apply_edits("".join([strand.text for strand in strands]), delta.edits)
    shares = _match([[strands[index] for index in group] for group in groups], new)
    if shares is None:
        return None
    spots = []
    for group, share in zip(groups, shares, strict=True):
        members = [strands[index] for index in group]
        segments = Segments([len(member.text) for member in members])
        own = diff_text("".join([member.text for member in members]), share)
        for edit in own.edits if own else ():
            found = _placements(members, segments, edit)
            spots.append([Placement({group[i]: d for i, d in way.deltas.items()}, way.change) for way in found])
    return spots


def _match(groups: list[list[Strand]], text: str) -> tuple[str, ...] | None:
    texts = ["".join([strand.text for strand in group]) for group in groups]

    @cache
    def match_from(index: int, start: int) -> tuple[str, ...] | None:
        if index == len(groups):
            return () if start == len(text) else None
        if groups[index][0].is_fixed:
            ends = [start + len(texts[index])] if text.startswith(texts[index], start) else []
        elif index + 1 == len(groups):
            ends = [len(text)]
        else:
            ends = [found.start() for found in re.finditer(f"(?={re.escape(texts[index + 1])})", text)]
            # A field that reads as it did is the best guess.
            ends = sorted([end for end in ends if end >= start], key=lambda end: text[start:end] != texts[index])
        is_number = len(groups[index]) == 1 and groups[index][0].is_number
        for end in ends:
            if (not is_number or _NUMBER.fullmatch(text, start, end)) and (
                rest := match_from(index + 1, end)
            ) is not None:
                return (text[start:end], *rest)
        return None

    return match_from(0, 0) if len(text) <= _LONGEST_MATCHED else None

"""Laws of the update, over generated programs and edits."""

from random import Random

import pytest

import leo
from tests.engine.programs import Programs, edited, edited_page

BATCHES = range(6)
PROGRAMS_PER_BATCH = 50


def documents(batch, html=False):
    for seed in range(batch * PROGRAMS_PER_BATCH, (batch + 1) * PROGRAMS_PER_BATCH):
        random = Random(seed)
        source = Programs(random, html).program()
        yield source, leo.loads(source), random


def repairs_of(document, value, **options):
    try:
        return document.update(value, **options)
    except leo.NoRepair as refusal:
        assert "<string>:" in str(refusal)
        return []


@pytest.mark.parametrize("conservative", [False, True])
@pytest.mark.parametrize("batch", BATCHES[:2])
def test_the_same_value_changes_nothing(batch, conservative):
    """Theorem 3.5."""
    for source, document, _ in documents(batch):
        assert document.update(document.value, conservative=conservative) == [], source
        assert document.update(leo.to_python(document.value), conservative=conservative) == [], source


@pytest.mark.parametrize("batch", BATCHES)
def test_the_two_way_merge_gives_exactly_the_edit(batch):
    """Theorem 3.6."""
    repaired = 0
    for source, document, random in documents(batch):
        value = edited(leo.to_python(document.value), random)
        for repair in repairs_of(document, value, conservative=True):
            repaired += 1
            assert repair.exact, source
            assert leo.show(leo.loads(repair.source).value) == leo.show(value), source
    assert repaired > PROGRAMS_PER_BATCH / 2


@pytest.mark.parametrize("html", [False, True])
@pytest.mark.parametrize("batch", BATCHES)
def test_every_repair_runs_and_knows_whether_it_is_exact(batch, html):
    repaired = 0
    for source, document, random in documents(batch, html):
        value = leo.to_python(document.value)
        for _ in range(random.randint(1, 2)):
            value = edited_page(value, random) if html else edited(value, random)
        repairs = repairs_of(document, value)
        repaired += bool(repairs)
        assert len({repair.source for repair in repairs}) == len(repairs), source
        assert [repair.exact for repair in repairs] == sorted((repair.exact for repair in repairs), reverse=True)
        for repair in repairs:
            assert repair.exact == (leo.show(leo.loads(repair.source).value) == leo.show(value)), source
            assert repair.source.count("-- note") == source.count("-- note")
    assert repaired > PROGRAMS_PER_BATCH * 0.6


@pytest.mark.parametrize("html", [False, True])
@pytest.mark.parametrize("batch", BATCHES[:2])
def test_a_warm_document_equals_a_fresh_one(batch, html):
    for source, warm, random in documents(batch, html):
        for _ in range(4):
            fresh = leo.loads(source)
            assert leo.show(warm.value) == leo.show(fresh.value), source
            assert not html or warm.html == fresh.html
            value = (edited_page if html else edited)(leo.to_python(warm.value), random)
            repairs = repairs_of(warm, value)
            assert [(r.source, r.exact) for r in repairs] == [(r.source, r.exact) for r in repairs_of(fresh, value)]
            if repairs:
                repair = random.choice(repairs)
                source, warm = repair.source, repair.apply()

import random

import pytest

from leo.storage.merge import merge_texts


@pytest.mark.parametrize(
    ("base", "ours", "theirs", "merged"),
    [
        ("a\nb\nc\n", "A\nb\nc\n", "a\nb\nc\nd\n", "A\nb\nc\nd\n"),
        ("one two three", "1 two three", "one two 3", "1 two 3"),
        ("a\nb\n", "a\nB\n", "b\n", "B\n"),
        ("a b c", "A b c", "A b C", "A b C"),
        ("a\nb\n", "a\nB\n", "a\r\nb\r\n", "a\r\nB\r\n"),
        ("tea time", "teas time", "tee time", None),
        ("a\n", "a\nb\n", "a\nc\n", None),
        ("a\nb c\nd\n", "a\nd\n", "a\nb C\nd\n", None),
        ("a\nb\nd\n", "a\nd\n", "a\n- b\nd\n", None),
    ],
)
def test_changes_merge_unless_they_overlap(base, ours, theirs, merged):
    assert merge_texts(base, ours, theirs) == merge_texts(base, theirs, ours) == merged


def test_changes_to_words_that_lie_apart_always_merge():
    chance = random.Random(1)
    for _ in range(300):
        words = [f"w{index}" + chance.choice("  \n") for index in range(40)]
        ours, theirs, both = words.copy(), words.copy(), words.copy()
        for index in chance.sample(range(0, 40, 5), 4):
            new = chance.choice(["", f"x{index}{words[index][-1]}", f"y{index} {words[index]}"])
            chance.choice([ours, theirs])[index] = both[index] = new
        assert merge_texts(*map("".join, (words, ours, theirs))) == "".join(both)

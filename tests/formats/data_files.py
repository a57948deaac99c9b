"""Opens data files through a program, and edits their values at random."""

import random

import leo

WORDS = [
    *("tea", "a b", "", " ", " z", "true", "12", "no", "2024-01-02", "é", "Ω", "😀", "\n", "a\nb", "\t", "x: y"),
    *("#", " #c", "'", '"', "\\", ",", ";", "|", "- ", "-", "[", "}", "*a", "&a", "?", ":", "=SUM(1)", "'="),
]


class DataFile:
    """A program that is nothing but the value of one file."""

    def __init__(self, folder, kind, text, encoding="utf-8"):
        self.path = folder / f"d.{kind}"
        self.encoding = encoding
        self.path.write_bytes(text.encode(encoding))
        self.program = folder / "main.leo"
        self.program.write_text(f'Data.{kind} "{self.path.name}"')
        self.page = leo.load(self.program)

    @property
    def value(self):
        return leo.to_python(self.page.value)

    @property
    def text(self):
        return self.path.read_bytes().decode(self.encoding)

    def choices(self, value):
        return [text for repair in self.page.update(value) for text in repair.files.values()]

    def set(self, value):
        """Applies the first repair, checks that the file reads back as edited, and returns its text."""
        self.page = self.page.update(value)[0].apply()
        assert self.value == leo.to_python(leo.load(self.program).value) == value
        return self.text


def word(chance):
    return "".join(chance.choices(WORDS, k=chance.choice([1, 1, 2])))


def any_value(chance, depth=0):
    kind = chance.random()
    if kind < 0.5 or depth > 2:
        return word(chance)
    if kind < 0.7:
        return chance.choice([7, -2.5, None, True, False])
    items = [any_value(chance, depth + 1) for _ in range(chance.randint(0, 3))]
    return items if kind < 0.85 else {chance.choice(["name", "price", word(chance)]): item for item in items}


def edited(chance, value, new_row=None):
    """One random change. With `new_row` the value is a table, and keeps its shape."""
    if not new_row and chance.random() < 0.04:
        return any_value(chance)
    if isinstance(value, str):
        start = chance.randint(0, len(value))
        return value[:start] + word(chance) + value[chance.choice([start, start + 2, len(value)]) :]
    if isinstance(value, list):
        return _edited_list(chance, list(value), new_row)
    if not isinstance(value, dict):
        return any_value(chance)
    kind = 1 if new_row else chance.random()
    if not value or kind < 0.1:
        return value | {word(chance): any_value(chance)}
    name = chance.choice(sorted(value))
    if kind < 0.2:
        return {other: part for other, part in value.items() if other != name}
    return value | {name: edited(chance, value[name], new_row)}


def _edited_list(chance, items, new_row):
    kind, position = chance.random(), chance.randrange(len(items) or 1)
    if not items or kind < 0.12:
        like_neighbour = items and chance.random() < 0.7
        new = edited(chance, items[position], new_row) if like_neighbour else (new_row or any_value)(chance)
        items.insert(chance.randint(0, len(items)), new)
    elif kind < 0.24:
        del items[position : position + chance.randint(1, 2)]
    elif kind < 0.36:
        items.insert(chance.randrange(len(items)), items.pop(position))
    else:
        items[position] = edited(chance, items[position], new_row)
    return items


def random_edits(file, seed, change, steps=12):
    """Applies a run of edits, and yields the text after each."""
    chance = random.Random(seed)
    for _ in range(steps):
        new = change(chance, change(chance, file.value))
        if new != file.value:
            yield file.set(new)

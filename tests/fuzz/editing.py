"""Edits of texts and values. The input seeds them, so a finding can be run again."""

import re

TYPED = [
    *"x7 -.,:;#&*_`~|=!@$\\/'\"<>()[]{}\n\r\t\0é😀\ud83d\u2028\xa0\ufeff",
    *["", "\r\n", "\n\n", "  ", "1e999", "two words", "null", "--", "{-", '"""', "- ", "1. ", "&amp;", "<!--", "]]>"],
]
TAGS = ["b", "em", "p", "li", "ul", "h2", "td", "tr", "table", "pre", "code", "a", "svg", "script", "blockquote"]
NEW_VALUES = [0, -1.5, float("inf"), float("nan"), True, None, "", "a: b", [], {}, [[1]], {"k": "v"}, (1, 2)]


def edited_text(text, random):
    start = random.randint(0, len(text))
    end = min(len(text), start + random.choice([0, 0, 1, 2, 5, 30]))
    copied = text[random.randint(0, len(text)) :][: random.randint(1, 20)]
    return text[:start] + (copied if random.random() < 0.25 else random.choice(TYPED)) + text[end:]


def edited_html(html, random):
    pieces = re.split(r"(<[^<>]*>)", html)
    first = random.choice([index for index, piece in enumerate(pieces) if piece] or [0])
    last = min(len(pieces), first + random.choice([1, 1, 3, 3, 5, 7]))
    chosen, tag = "".join(pieces[first:last]), random.choice(TAGS)
    cut = random.randint(0, len(chosen))
    if random.random() < 0.3:
        pieces.insert(random.randint(0, len(pieces)), random.choice([chosen, "<br>", f'<{tag} id="a">new</{tag}>']))
    pieces[first:last] = random.choice(
        [
            *[edited_text(chosen, random)] * 4,
            *["", chosen * 2, f"<{tag}>{chosen}</{tag}>", f"{chosen[:cut]}<{tag}>{chosen[cut:]}</{tag}>"],
            chosen.replace(">", ' style="color: red" title="a&quot;">', 1),
        ]
    )
    return "".join(pieces)


def edited_value(value, random):
    if random.random() < 0.07:
        return random.choice(NEW_VALUES)
    if isinstance(value, str):
        return edited_text(value, random)
    if isinstance(value, list | tuple):
        return type(value)(_edited_items(list(value), random))
    if isinstance(value, dict):
        pairs = list(value.items())
        if pairs and random.random() < 0.7:
            name = random.choice(pairs)[0]
            return value | {name: edited_value(value[name], random)}
        kept = [pair for pair in pairs if random.random() < 0.7]
        return dict([*kept, (random.choice(TYPED), random.choice(NEW_VALUES))][: random.randint(0, len(kept) + 1)])
    return value + random.choice([1, -0.5, 1e300]) if type(value) in (int, float) else random.choice(NEW_VALUES)


def _edited_items(items, random):
    if not items:
        return [random.choice(NEW_VALUES)]
    index, other, chance = random.randrange(len(items)), random.randrange(len(items)), random.random()
    if chance < 0.65:
        items[index] = edited_value(items[index], random)
    elif chance < 0.75:
        del items[index]
    elif chance < 0.85:
        items.insert(other, items.pop(index))
    else:
        items.insert(other, edited_value(items[index], random))
    return items

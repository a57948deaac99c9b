"""Seeded random programs of the core language, and random edits of their values."""

import json

WORDS = ["ash", "birch", "cedar", "elm", "fir", "oak", "pine", "yew"]
KINDS = ["number", "string", "numbers", "strings", "pair", "record", "boolean", "maybe"]


class Programs:
    """`html` adds HTML literals and long strings."""

    def __init__(self, random, html=False):
        self.random = random
        self.html = html
        self.names = 0

    def program(self):
        scope, lines = [], []
        for _ in range(self.random.randrange(4)):
            kind, name = self.random.choice(KINDS), self.name()
            if self.random.random() < 0.3:
                parameter = self.name()
                lines.append(f"{name} {parameter} = {self.expression(kind, [*scope, (parameter, kind)], 2)}")
                scope.append((name, f"to {kind}"))
            else:
                lines.append(f"{name} = {self.expression(kind, scope, 2)} -- note")
                scope.append((name, kind))
        self.random.shuffle(lines)
        kinds = ["node"] if self.html else self.random.choices(KINDS, k=self.random.randint(1, 3))
        parts = [self.expression(kind, scope, 3) for kind in kinds]
        return "\n".join([*lines, f"main = {parts[0]}" if self.html else f"main = [{', '.join(parts)}]", ""])

    def name(self):
        self.names += 1
        return f"x{self.names}"

    def expression(self, kind, scope, depth):
        def sub(kind, *more):
            return self.expression(kind, [*scope, *more], depth - 1)

        visible = [name for name, own in scope if own == kind]
        functions = [name for name, own in scope if own == f"to {kind}"]
        if visible and self.random.random() < (0.7 if depth <= 0 else 0.25):
            return self.random.choice(visible)
        if depth <= 0 or self.random.random() < 0.55:
            return self.random.choice(self.forms(kind, sub, depth))()
        other, name, second = self.random.choice(KINDS), self.name(), self.name()
        forms = [
            lambda: f"(let {name} = {sub(other)} in {sub(kind, (name, other))})",
            lambda: f"((\\{name} -> {sub(kind, (name, other))}) {sub(other)})",
            lambda: f"(if {sub('boolean')} then {sub(kind)} else {sub(kind)})",
            lambda: f"(case {sub('numbers')} of [] -> {sub(kind)}; {name} :: _ -> {sub(kind, (name, 'number'))})",
            lambda: f"(case {sub('maybe')} of Just {name} -> {sub(kind, (name, 'string'))}; _ -> {sub(kind)})",
            lambda: f"(let ({name}, {second}) = {sub('pair')} in {sub(kind, (name, 'number'), (second, 'string'))})",
            lambda: f"{{{name} = {sub(kind)}, z = 0}}.{name}",
            *[lambda function=function: f"({function} {sub(kind)})" for function in functions * 3],
        ]
        return self.random.choice(forms)()

    def forms(self, kind, sub, depth):
        random, name = self.random, self.name()

        def several(kind):
            return "[" + ", ".join(sub(kind) for _ in range(random.randrange(4))) + "]"

        literals = {
            "number": lambda: str(random.randint(0, 20)),
            "string": lambda: json.dumps(" ".join(random.sample(WORDS, random.randrange(3)))),
            "boolean": lambda: random.choice(["True", "False"]),
            "numbers": lambda: several("number"),
            "strings": lambda: several("string"),
            "pair": lambda: f"({sub('number')}, {sub('string')})",
            "record": lambda: f"{{a = {sub('number')}, b = {sub('string')}}}",
            "maybe": lambda: random.choice(["Nothing", f"(Just {sub('string')})"]),
            "node": lambda: self.element(sub, depth),
        }
        operations = {
            "number": [
                lambda: f"({sub('number')} {random.choice('+-*')} {sub('number')})",
                lambda: f"(freeze {sub('number')} + {sub('number')})",
                lambda: f"{sub('record')}.a",
            ],
            "string": [
                lambda: f'({sub("string")} + ", " + {sub("string")})',
                lambda: f'({sub("string")} + " " + toString {sub("number")})',
                *([lambda: f'"""to @({sub("string")}), @({sub("number")})."""'] if self.html else []),
            ],
            "boolean": [
                lambda: f"({sub('number')} {random.choice(['<', '==', '>='])} {sub('number')})",
                lambda: f"({sub('boolean')} {random.choice(['&&', '||'])} {sub('boolean')})",
            ],
            "numbers": [lambda: f"({sub('number')} :: {sub('numbers')})"],
            "strings": [
                lambda: f"({sub('strings')} ++ {sub('strings')})",
                lambda: f"(List.map (\\{name} -> {sub('string', (name, 'string'))}) {sub('strings')})",
            ],
            "record": [lambda: f"{{{sub('record')} | a = {sub('number')}}}"],
        }
        return [literals[kind], *(operations.get(kind, []) if depth > 0 else [])]

    def element(self, sub, depth):
        random, name = self.random, self.name()
        parts = [
            lambda: f" {random.choice(WORDS)} ",
            lambda: "\n  ",
            lambda: f"@({sub('string')})",
            lambda: f" @({sub('number')}) ",
            lambda: f"<br>{random.choice(WORDS)} &amp; ",
        ]
        if depth > 0:
            parts += [
                lambda: self.element(sub, 0),
                lambda: f"@({sub('node')})",
                lambda: f"@(List.map (\\{name} -> <span>@{name}</span>) {sub('strings')})",
            ]
        tag = random.choice(["div", "section", "span"])
        attribute = random.choice(["", ' class="a"', f" title=({sub('string')})", ' style="color: red"'])
        return f"<{tag}{attribute}>{''.join(random.choice(parts)() for _ in range(random.randrange(5)))}</{tag}>"


def edited(value, random):
    """A plain value with one random change."""
    if isinstance(value, bool):
        return not value
    if isinstance(value, int | float):
        return value + random.randint(1, 9)
    if isinstance(value, str):
        start = random.randint(0, len(value))
        end = random.randint(start, min(len(value), start + 4))
        return value[:start] + random.choice(["", "q", " new ", '"', "\\", "@x", "<b>", "&lt;", "é\n"]) + value[end:]
    if isinstance(value, dict):
        name = random.choice(list(value))
        return {**value, name: edited(value[name], random)}
    if not isinstance(value, list | tuple):
        return type(value)(value.name, edited(value.args, random)) if value.args else type(value)("Just", ("new",))
    items = list(value)
    action = random.choice(["change"] * 4 + ["insert", "delete", "move"]) if isinstance(value, list) else "change"
    if not items:
        return [1]
    index = random.randrange(len(items))
    if action == "change":
        items[index] = edited(items[index], random)
    elif action == "delete":
        del items[index]
    else:
        item = edited(items[index], random) if action == "insert" else items.pop(index)
        items.insert(random.randint(0, len(items)), item)
    return type(value)(items)


def edited_page(node, random):
    """An element with one random change of the kind that the editor makes."""
    tag, attributes, children = node
    elements = [index for index, child in enumerate(children) if len(child) == 3 and child[0] != "br"]
    texts = [index for index, child in enumerate(children) if child[0] == "TEXT"]
    action = random.choice(["inside"] * 3 + ["type"] * 3 + ["bold", "insert", "delete", "move", "unwrap", "attribute"])
    children = list(children)
    if action == "inside" and elements:
        index = random.choice(elements)
        children[index] = edited_page(children[index], random)
    elif action == "type" and texts:
        index = random.choice(texts)
        children[index] = ["TEXT", edited(children[index][1], random)]
    elif action == "bold" and texts:
        index = random.choice(texts)
        text = children[index][1]
        start, end = sorted(random.randint(0, len(text)) for _ in range(2))
        children[index : index + 1] = [
            ["TEXT", text[:start]],
            ["b", [], [["TEXT", text[start:end]]]],
            ["TEXT", text[end:]],
        ]
    elif action == "delete" and children:
        del children[random.randrange(len(children))]
    elif action == "move" and elements:
        children.insert(random.randrange(len(children)), children.pop(random.choice(elements)))
    elif action == "unwrap" and elements:
        index = random.choice(elements)
        children[index : index + 1] = children[index][2]
    elif action == "attribute":
        attributes = attributes[1:] if attributes else [["id", 'a "b"']]
    else:
        children.insert(random.randint(0, len(children)), ["span", [], [["TEXT", random.choice(WORDS)]]])
    return [tag, attributes, _with_texts_joined(children)]


def _with_texts_joined(nodes):
    joined = []
    for node in nodes:
        if joined and node[0] == joined[-1][0] == "TEXT":
            joined[-1] = ["TEXT", joined[-1][1] + node[1]]
        elif node != ["TEXT", ""]:
            joined.append(node)
    return joined

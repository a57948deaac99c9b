"""Changes the data of a program at random, and hands only the new output back."""

import json
import random

import pytest

import leo

ROUNDS = 12
WORDS = "ant bee cat dog elk fox gnu hen ibis jay koi lark mole newt owl pig quail ram seal toad urchin vole wasp yak"
LI = "(\\x -> <li>@x</li>)"
PAIR = "(\\x -> [<dt>@x</dt>, <dd>an animal</dd>])"
IN_ORDER = [
    f"List.map {LI} xs",
    "List.indexedMap (\\_ x -> <li>@x</li>) xs",
    f'List.map {LI} (List.filter (\\x -> x /= "hidden") xs)',
    'List.filterMap (\\x -> if x == "hidden" then Nothing else Just <li>@x</li>) xs',
    f"List.concatMap {PAIR} xs",
    f"List.concat (List.map {PAIR} xs)",
    f"List.indexedConcatMap (\\_ -> {PAIR}) xs",
    f"List.reverse (List.map {LI} xs)",
    f"List.map {LI} (List.drop 0 (List.take 99 xs))",
    f"List.intersperse <hr> (List.map {LI} xs)",
    "List.map (\\(_, x) -> <li>@x</li>) (List.zipWithIndex xs)",
    "List.foldr (\\x rest -> <li>@x</li> :: rest) [] xs",
    "List.foldl (\\x done -> done ++ [<li>@x</li>]) [] xs",
    'List.foldl (\\x done -> done + "/" + x) "" xs',
    'String.join ", " xs',
    'String.toUpperCase (String.join " - " xs)',
    'String.concat (List.map (\\x -> "<li>" + x + "</li>") xs)',
    'String.split ";" (String.join ";" xs)',
    'String.words (String.join " " xs)',
    'String.lines (String.join "\\n" xs)',
    'Regex.split ", *" (String.join ", " xs)',
    'Regex.replace "(\\\\w+)" "[$1]" (String.join " " xs)',
    'Regex.replace "\\\\w+" (\\m -> "<" + m.match + ">") (String.join " " xs)',
    'List.map (\\groups -> nth groups 1) (Regex.find "(\\\\w+)" (String.join " " xs))',
]
SORTED = [
    f"List.map {LI} (List.sort xs)",
    f"List.map {LI} (List.sortBy String.toUpperCase xs)",
    f"List.map {LI} (List.sortWith (flip compare) xs)",
    f"List.map {LI} (Set.toList (Set.fromList xs))",
]
READING = [
    "List.find (\\x -> String.length x > 3) xs",
    "List.indexWhere (\\x -> String.length x > 4) xs",
    "List.all (\\x -> String.length x < 6) xs",
    "List.zip xs (List.drop 1 xs)",
    "List.sortWith (\\a b -> compare (String.length a) (String.length b)) xs",
    'List.foldl (\\x n -> n + String.length x) 0 (xs ++ List.repeat 150 "a" ++ xs)',
    'Regex.replace "\\\\w+" (\\m -> toString (m.index + m.number)) (String.join " " xs)',
    'Regex.replace "e" "$`" (String.join " " xs)',
]


def program(items, expression):
    return f"xs = {json.dumps(items)}\nmain = {expression}"


def changed(rng, items, kinds):
    new, index, kind = items.copy(), rng.randrange(len(items)), rng.choice(kinds)
    word = "".join(rng.choices("bcdfgh", k=6))
    if kind == "type":
        new[index] += "s"
    elif kind == "retype":
        new[index] = word
    elif kind == "insert":
        new.insert(rng.randrange(len(items) + 1), word)
    elif kind == "copy":
        new.insert(index, items[index])
    elif kind == "delete":
        del new[index]
    else:
        new.insert((index + rng.randrange(1, len(items))) % len(items), new.pop(index))
    return new


@pytest.mark.parametrize("expression", IN_ORDER + SORTED)
def test_a_change_of_the_data_is_found_again(expression):
    rng = random.Random(expression)
    kinds = ["type", "retype", "insert", "delete"] + ["copy", "move"] * (expression in IN_ORDER)
    for _ in range(ROUNDS):
        items = rng.sample(WORDS.split(), rng.choice([2, 3, 5, 20]))
        new = changed(rng, items, kinds)
        best = leo.loads(program(items, expression)).update(leo.loads(program(new, expression)).value)[0]
        assert best.exact, (items, new, best.source)
        assert best.source.endswith(f"main = {expression}"), (items, new)
        assert expression in SORTED or best.source == program(new, expression), items


@pytest.mark.parametrize("expression", IN_ORDER + SORTED + READING)
def test_a_run_that_reuses_calls_gives_what_a_fresh_one_does(expression):
    rng = random.Random(expression)
    items = WORDS.split()
    document = leo.loads(program(items, f"(xs, {expression})"))
    for _ in range(ROUNDS):
        items = changed(rng, items, ["type", "retype", "insert", "copy", "delete", "move"])
        for repair in document.update((items, document.value[1]))[:1]:
            document = repair.apply()
            assert leo.show(document.value) == leo.show(leo.loads(repair.source).value)


TEXTS = [
    "String.trim s",
    "String.slice 2 -2 s",
    "String.right 5 s",
    "String.toUpperCase s",
    "String.reverse s",
    'String.pad 20 "." s',
    "String.repeat 2 s",
    'String.sprintf "%s and %s" [s, "b"]',
    'String.join "," [s, "", "a"]',
    'String.join "--" (String.split " " s)',
    'String.joinAndSplitBack ", *" ", " (String.words s)',
    'String.concat [s, "", "<a>", "<b>"]',
    'String.replace " " "" s',
    'Regex.replace "(a)|(b*)" "<$2$1>" s',
    'Regex.replace "_(\\\\w*)_" (\\m -> "<i>" + nth m.submatches 0 + "</i>") s',
    'foldr (\\x text -> x + ";" + text) "end" (String.words s)',
    "String.markdown s",
]


@pytest.mark.parametrize("expression", TEXTS)
def test_any_edit_of_a_text_is_repaired_or_refused(expression):
    rng = random.Random(expression)
    repaired = 0
    for _ in range(ROUNDS * 2):
        text = "".join(rng.choices(["a", "b", " ", "_ab_", ",", "ß", "\n", "$1"], k=rng.randrange(8)))
        document = leo.loads(f"s = {json.dumps(text)}\nmain = {expression}")
        new = document.value
        for _ in range(rng.randrange(1, 3)):
            start = rng.randrange(len(new) + 1)
            new = new[:start] + rng.choice(["", "x", " ", ",", "$", "<i>y</i>", "--"]) + new[start + rng.randrange(4) :]
        try:
            repairs = document.update(new)
        except leo.NoRepair as refusal:
            assert "cannot work with" not in str(refusal), (text, new)
            continue
        repaired += bool(repairs)
        assert all((leo.loads(repair.source).value == new) == repair.exact for repair in repairs), (text, new)
    assert repaired

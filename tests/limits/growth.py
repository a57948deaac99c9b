"""Typical pages at any size. Each holds the word `needle` once."""


def listed(template, n, separator=", "):
    return separator.join(template.format("needle" if i == n // 2 else f"w{i}x", i) for i in range(n))


def lines(template, n):
    return listed(template, n, "\n") + "\n"


def with_words(body):
    return lambda n: {"page.leo": f"""words = [{listed('"{0}"', n)}]\n{body}\n"""}


def with_text(body, separator=" "):
    return lambda n: {"page.leo": f'text = """{listed("{0}", n, separator)}"""\n{body}\n'}


def with_rows(name, text):
    reader = name.replace("rows", "Data")
    return {"page.leo": f'<ul>@(List.map (\\row -> <li>@row.name</li>) ({reader} "{name}"))</ul>', name: text}


ITEMS = "main = <ul>@(List.map (\\w -> <li>@w</li>) ({}))</ul>"
RECURSION = "go xs = case xs of\n  [] -> {}\n  x :: rest -> {}\n"

PAGES = {
    "map": with_words(ITEMS.format("words")),
    "indexed map": with_words(
        '<ul>@(List.indexedMap (\\i w -> <li class=(if mod i 2 == 0 then "a" else "b")>@w</li>) words)</ul>'
    ),
    "filter, sort and reverse": with_words(
        ITEMS.format('words |> List.filter (\\w -> w /= "") |> List.sort |> List.reverse')
    ),
    "concatMap": with_words("<div>@(List.concatMap (\\w -> [<b>@w</b>, <br>]) words)</div>"),
    "fold onto a list": with_words(ITEMS.format("List.foldl (\\w done -> w :: done) [] words")),
    "fold into a string": with_words('<p>@(List.foldl (\\w done -> done + " " + w) "" words)</p>'),
    "fold into a dictionary": with_words(
        ITEMS.format(
            "List.foldl (\\w d -> Dict.insert (String.length w, Dict.size d) w d) Dict.empty words |> Dict.values"
        )
    ),
    "lookup by index": with_words(ITEMS.format("List.map (List.nth words) (List.range 0 (List.length words - 1))")),
    "recursion with ::": with_words(RECURSION.format("[]", "<li>@x</li> :: go rest") + "main = <ul>@(go words)</ul>"),
    "recursion with ++": with_words(RECURSION.format("[]", "[<li>@x</li>] ++ go rest") + "main = <ul>@(go words)</ul>"),
    "recursion into a string": with_words(RECURSION.format('""', 'x + " " + go rest') + "main = <p>@(go words)</p>"),
    "recursion with an accumulator": with_words(
        "go done xs = case xs of\n  [] -> done\n  x :: rest -> go (x :: done) rest\n" + ITEMS.format("go [] words")
    ),
    "join": with_words('<p>@(String.join ", " words)</p>'),
    "split": with_text(ITEMS.format('String.split " " text')),
    "regex": with_text('<div>@(Html.parse (Regex.replace "[^\\\\n]+" "<p>$&</p>" text))</div>', "\n"),
    "items that are not constant": lambda n: {
        "page.leo": f"""f w = <li>@w</li>\nmain = <ul>@([{listed('f "{0}"', n)}])</ul>"""
    },
    "a long literal": lambda n: {"page.leo": f"main = <div>\n{lines('  <p>{0} <b>{1}</b></p>', n)}</div>"},
    "many definitions": lambda n: {
        "page.leo": lines("d{1} = <p>{0}</p>", n) + f"main = <div>@([{listed('d{1}', n)}])</div>"
    },
    "many lets": lambda n: {
        "page.leo": "main =\n" + lines("  let d{1} = <p>{0}</p> in", n) + f"  <div>@([{listed('d{1}', n)}])</div>"
    },
    "a long sum of strings": lambda n: {"page.leo": f"""main = <p>@({listed('"{0} "', n, " + ")})</p>"""},
    "CSV": lambda n: with_rows("rows.csv", "name,n\n" + lines("{0},{1}", n)),
    "JSON": lambda n: with_rows("rows.json", "[" + listed('{{"name": "{0}", "n": {1}}}', n, ",\n") + "]"),
    "YAML": lambda n: with_rows("rows.yaml", lines("- name: {0}\n  n: {1}", n)),
    "HTML": lambda n: {"page.html": f"<!doctype html>\n<body>\n{lines('<p>{0} <b>{1}</b></p>', n)}</body>"},
    "HTML in one paragraph": lambda n: {"page.html": f"<p>{lines('<i>{0}</i> &amp;', n)}</p>"},
    "Markdown paragraphs": lambda n: {"page.md": lines("{0} and *{1}*\n", n)},
    "Markdown in one paragraph": lambda n: {"page.md": lines("{0} and *{1}* [a](b)", n)},
    "Markdown list": lambda n: {"page.md": lines("- {0} `{1}`", n)},
    "Markdown table": lambda n: {"page.md": "| a | b |\n|---|---|\n" + lines("| {0} | {1} |", n)},
    "Markdown references": lambda n: {"page.md": lines("{0} [a][r{1}]\n", n) + lines("[r{1}]: /{1}", n)},
}

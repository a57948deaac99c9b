"""Small programs that the tests of the server and of the editor share."""

GREETING = 'name = "Ann"\n\nmain = <div><p>Hello @name!</p><p>Second line</p></div>\n'

TWICE = 'name = "Ann"\n\nmain = <div><h1>@name</h1><p>About @name today</p></div>\n'

# A dash typed between the two names may belong to either, and both repairs are exact.
AMBIGUOUS = 'first = "one"\nsecond = "two"\n\nmain = <div><p>@(first + second)</p><p>Other</p></div>\n'

FROZEN = 'label = Update.freeze "Fixed"\n\nmain = <div><h1>@label</h1><p>Free</p></div>\n'

PRICE = "price = 12\n\nmain = <p>Costs <b>@price</b> euros</p>\n"

FRUIT = 'fruit = ["Apple", "Pear", "Plum"]\n\nmain = <ul>@(List.map (\\name -> <li>@name</li>) fruit)</ul>\n'

ENDLESS = (
    "spin n = List.length (List.range 1 50) + List.sum (List.map (\\_ -> spin (n - 1)) (List.range 1 (min n 9)))\n"
)


def table(rows):
    data = "\n  , ".join(f'["Item {row}", "Shelf {row}."]' for row in range(rows))
    return (
        f"items =\n  [ {data}\n  ]\n\n"
        "row cells = Html.tr [] [] (List.map (Html.td [] []) cells)\n\n"
        "main = Html.table [] [] (List.map row items)\n"
    )

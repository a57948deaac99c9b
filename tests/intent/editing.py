import leo

STATES = """\
states =
  [ ["Alabama", "AL", "Montgomery"]
  , ["Alaska", "AK", "Juneau"]
  , ["Arizona", "AR?", "Phoenix"]
  ]

stripes = ["gray", "white"]

row i [state, code, capital] =
  let styles = [["background", List.nth stripes (mod i 2)]] in
  Html.tr [] [] (List.map (Html.td styles []) [state, capital + ", " + code])

main = Html.table [] [] (List.indexedMap row states)
"""

PEOPLE = """\
people =
  [ {name = "Ida", role = "chair of the board", since = 2019}
  , {name = "Raj", role = "clerk of the board", since = 2021}
  ]

person p = <li><b>@p.name</b>: @p.role</li>

main = <div><h1>Board</h1><ul>@(List.map person people)</ul></div>
"""

GREETING = 'name = "Ann"\nmain = <div><p>Hello @name!</p><p>Bye @name</p></div>'


def repairs(source, old, new, **options):
    """For the page with its first `old` replaced. `source` is a program, or a document."""
    document = leo.loads(source) if isinstance(source, str) else source
    assert old in document.html
    return document.update_html(document.html.replace(old, new, 1), **options)

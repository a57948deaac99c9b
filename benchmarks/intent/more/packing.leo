things = [("Tent", True), ("Stove", False), ("Sleeping bag", True), ("Maps", False)]

mark packed = if packed then "✓" else "○"

thing (name, packed) = ["li", [], [["TEXT", mark packed + " " + name]]]

main =
  ["div", [],
    [ ["h1", [], [["TEXT", "Packing list"]]]
    , ["ul", [["style", [["list-style", "none"]]]], List.map thing things]
    ]
  ]

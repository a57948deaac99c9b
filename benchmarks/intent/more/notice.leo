street = "Orchard Road"
days = 3

closed = ["the car park", "the footbridge"]

item words = ["li", [], [["TEXT", words]]]

["article", [["class", "notice"]],
  [ ["h1", [], [["TEXT", "Roadworks on " + street]]]
  , ["p", [], [["TEXT", "For " + toString days + " days, these are "], ["em", [], [["TEXT", "closed"]]], ["TEXT", ":"]]]
  , ["ul", [], List.map item closed]
  , ["p", [], [["TEXT", "We are sorry for the trouble."]]]
  ]
]

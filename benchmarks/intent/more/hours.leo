shop = {name = "Corner Books", phone = "01632 960123", street = "4 Mill Lane"}

hours = [["Monday", "closed"], ["Tuesday", "9–5"], ["Wednesday", "9–5"], ["Thursday", "9–8"], ["Friday", "9–5"]]

td x = ["td", [], [["TEXT", x]]]
tr cells = ["tr", [], map td cells]

["div", [["class", "hours"]],
  [ ["h2", [], [["TEXT", shop.name]]]
  , ["table", [], map tr hours]
  , ["p", [], [["TEXT", "Find us at " ++ shop.street ++ ", or ring "], ["b", [], [["TEXT", shop.phone]]]]]
  ]
]

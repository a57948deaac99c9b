-- Name badges for a volunteers' day.
event = "River Clean-up"
accent = "teal"

people =
  [ {first = "Amara", last = "Tolworth", steward = True}
  , {first = "Finn", last = "Okerby", steward = False}
  , {first = "Suki", last = "Brandreth", steward = False}
  ]

initials p = String.left 1 p.first + String.left 1 p.last

badge p =
  ["div", [["class", "badge"], ["style", [["border", "2px solid " + accent], ["margin", "8px"]]]],
    [ ["span", [["style", [["color", accent]]]], [["TEXT", initials p]]]
    , ["h2", [], [["TEXT", p.first + " " + p.last]]]
    , ["p", [], [["TEXT", event + (if p.steward then " steward" else " volunteer")]]]
    ]]

main = ["div", [["class", "sheet"]], List.map badge (List.sortBy .last people)]

-- This week's beach lifeguard rota, with a count of each person's shifts.
staff = ["Ana", "Dev", "Kit", "Moira"]

week =
  [ ["Monday", "Ana", "Dev"]
  , ["Tuesday", "Kit", "Ana"]
  , ["Wednesday", "Moira", ""]
  , ["Thursday", "Dev", "Kit"]
  , ["Friday", "Ana", "Moira"]
  ]

text s = ["TEXT", s]
head s = ["th", [["align", "left"]], [text s]]

cell who =
  if who == "" then
    ["td", [["style", [["background", "#ffd6d6"]]]], [text "Cover needed"]]
  else
    ["td", [], [text who]]

day (name :: shifts) = ["tr", [], head name :: map cell shifts]

tally who =
  let n = len (List.filter (\x -> x == who) (concat week)) in
  ["li", [], [text (who + ": " + toString n + " shifts")]]

main =
  ["div", [],
    [ ["h1", [], [["TEXT", "North Sands tower rota"]]]
    , ["table", [["cellpadding", "8"]], ["tr", [], map head ["Day", "Morning", "Afternoon"]] :: map day week]
    , ["ul", [], map tally staff]
    , ["p", [], [["TEXT", "Tell Moira about any swap by the evening before."]]]
    ]]

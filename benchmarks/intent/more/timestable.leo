-- Times table sheet for homework
size = 6
practising = 4

numbers = List.range 1 size

colour a b =
  if a == practising || b == practising then "lightblue" else "white"

square a b =
  ["td", [["style", [["background", colour a b], ["width", "30px"]]]], [["TEXT", toString (a * b)]]]

line a = ["tr", [], List.map (square a) numbers]

heading = ["h1", [], [["TEXT", "This week: the " + toString practising + " times table"]]]

note = ["p", [], [["TEXT", "Say the blue squares out loud every night."]]]

main = ["div", [], [heading, ["table", [["border", "1"]], List.map line numbers], note]]

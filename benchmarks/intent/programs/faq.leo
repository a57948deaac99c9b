-- Nodes as plain lists.
text s = ["TEXT", s]

questions =
  [ ["Can I bring a dog?", "Yes, on a lead."]
  , ["Is there parking?", "Behind the barn, free of charge."]
  , ["When do you close?", "At dusk, all year round."]
  ]

answer [question, reply] =
  ["div", [["class", "question"]],
    [ ["h3", [], [["TEXT", question]]]
    , ["p", [], [["TEXT", reply]]]
    ]]

farm = "Willow Farm"

main =
  ["div", [["id", "faq"]],
    [ ["h1", [], [["TEXT", "Visiting " + farm]]]
    , ["p", [], [text "Answers to what people ask most."]]
    , ["section", [], List.map answer questions]
    , ["p", [], [["TEXT", "Anything else? "], ["a", [["href", "/contact"]], [["TEXT", "Write to us"]]]]]
    ]]

-- Portuguese phrases to learn before the holiday.
phrases =
  [ ("Greetings", [("Good morning", "Bom dia"), ("See you soon", "Até já")])
  , ("Eating out", [("The bill, please", "A conta, por favor"), ("A coffee", "Um café"), ("No meat", "Sem carne")])
  , ("Getting about", [("Where is the station?", "Onde fica a estação?")])
  ]

el tag children = [tag, [], children]
txt s = [["TEXT", s]]

pair (english, portuguese) =
  el "tr" [el "td" (txt english), ["td", [["lang", "pt"]], txt portuguese]]

topic (title, pairs) =
  [ el "h2" (txt title)
  , el "table" (List.map pair pairs)
  ]

main = el "div" (el "h1" (txt "Enough Portuguese for a week") :: List.concatMap topic phrases)

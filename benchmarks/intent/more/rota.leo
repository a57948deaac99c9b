shifts =
  [ ("Saturday", [("morning", "Till"), ("afternoon", "Stockroom")]),
    ("Sunday", [("morning", "Bakery"), ("afternoon", "Till"), ("evening", "Cleaning")]) ]

slot (time, post) = Html.li [] [] (Html.text (time + ": " + post))

day (name, slots) =
  Html.div [["margin-bottom", "1em"]] [] [
    Html.h3 [] [] name,
    Html.ul [] [] (List.map slot slots)
  ]

Html.div [] [] (Html.h1 [] [] "Weekend rota" :: List.map day shifts)

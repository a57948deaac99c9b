acts = [
    ["18:00", "Main stage", "The Lanterns"],
    ["19:15", "Tent", "Brass Monkey"],
    ["21:00", "Main stage", "Night Owls"]
  ]

border = [["border-bottom", "1px solid gray"]]

line cells = Html.tr [] [] (List.map (Html.td border []) cells)

main =
  Html.div [] []
    [ Html.h1 [["color", "purple"]] [] "Saturday"
    , Html.table [] [] (Html.tr [] [] (List.map (Html.th [] []) ["When", "Where", "Who"]) :: List.map line acts)
    , Html.p [] [] "Times may change."
    ]

rain = [("Spring", 18), ("Summer", 9), ("Autumn", 31), ("Winter", 26)]

bar (season, days) =
  Html.div [] []
    [ Html.span [] [] (Html.text season)
    , Html.div [["width", toString (days * 10) + "px"], ["background", "steelblue"]] [] (Html.text (toString days))
    ]

main =
  let title = Html.h2 [] [] "Days of rain"
      source = Html.p [["font-size", "small"]] [] "Counted at the lighthouse."
  in Html.div [] [] [title, Html.div [] [] (List.map bar rain), source]

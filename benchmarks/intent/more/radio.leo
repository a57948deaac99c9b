-- Sunday on community radio: start times follow from the length of each show
onAir = 7 * 60

shows =
  [ { title = "Early Risers", genre = "Folk", length = 90 }
  , { title = "The Papers", genre = "Talk", length = 45 }
  , { title = "Dusty Grooves", genre = "Soul", length = 120 }
  , { title = "Garden Questions", genre = "Phone-in", length = 60 }
  , { title = "Live from the Bandstand", genre = "Brass", length = 75 }
  ]

clock t =
  [t // 60, t % 60]
    |> List.map (toString >> String.padLeft 2 "0")
    |> String.join ":"

starts = List.scanl (\show t -> t + show.length) onAir shows

slot start show =
  Html.tr [] []
    [ Html.td [["font-family", "monospace"]] [] (clock start)
    , Html.td [["font-weight", "bold"]] [] show.title
    , Html.td [["color", "#777"]] [] show.genre
    ]

closedown = starts |> List.last |> Maybe.withDefault onAir

main =
  Html.div [] [["id", "schedule"]]
    [ Html.h2 [] [] "Sunday on Estuary FM"
    , Html.table [] [] (List.map2 slot starts shows)
    , Html.p [] [] ("Non-stop music from " ++ clock closedown ++ ".")
    ]

-- A training plan whose runs grow week by week.
race = "Harbour 10k"
weeks = 4
step = 1

runs = [{day = "Tue", kind = "easy", km = 3}, {day = "Thu", kind = "hills", km = 2}, {day = "Sun", kind = "long", km = 5}]

distance week run = if run.kind == "long" then run.km + step * (week - 1) else run.km

weekRow week =
  let kms = List.map (distance week) runs in
  Html.tr [] []
    ( [Html.th [] [] ("Week " + toString week)]
      ++ List.map (\km -> Html.td [] [] (toString km + " km")) kms
      ++ [Html.td [["font-weight", "bold"]] [] (toString (List.sum kms) + " km")]
    )

titles = ["When"] ++ List.map (\r -> r.day + ", " + r.kind) runs ++ ["In all"]

main =
  Html.div [] []
    [ Html.h1 [] [] (toString weeks + " weeks to the " + race)
    , Html.table [["border-spacing", "10px"]] []
        (Html.tr [] [] (List.map (Html.th [] []) titles) :: List.map weekRow (List.range 1 weeks))
    ]

-- Ferry sailings, with arrival times worked out from the crossing.
crossing = 35
from = "Kilbray"
to = "Seal Island"

departures = [(7, 15), (9, 40), (12, 0), (16, 30), (18, 50)]

two n = String.padLeft 2 "0" (toString n)
clock minutes = two (minutes // 60) + ":" + two (minutes % 60)

sailing (h, m) =
  let start = h * 60 + m in
  Html.tr [] []
    [ Html.td [] [] (clock start)
    , Html.td [] [] (clock (start + crossing))
    , Html.td [["color", "gray"]] [] (if h < 9 then "Weekdays only" else "Daily")
    ]

main =
  Html.div [["font-family", "sans-serif"]] []
    [ Html.h1 [] [] (from + " to " + to)
    , Html.table [] []
        (Html.tr [] [] [Html.th [] [] ("Leaves " + from), Html.th [] [] ("Reaches " + to), Html.th [] [] "Runs"]
          :: List.map sailing departures)
    , Html.p [] [] ("The crossing takes " + toString crossing + " minutes.")
    ]

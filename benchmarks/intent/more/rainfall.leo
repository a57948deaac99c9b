-- Rain in the garden gauge, month by month.
months = ["Jan", "Feb", "Mar", "Apr", "May", "Jun"]
millimetres = [84, 61, 47, 38, 55, 22]
wet = 60

bar month mm =
  Html.div [["display", "flex"], ["gap", "8px"]] []
    [ Html.span [["width", "40px"]] [] month
    , Html.span
        [ ["width", toString (mm * 3) + "px"]
        , ["background", if mm >= wet then "navy" else "skyblue"]
        ] [] []
    , Html.span [] [] (toString mm + " mm")
    ]

average = round (List.sum millimetres / List.length millimetres)

main =
  Html.div [] [["class", "chart"]]
    ( [Html.h2 [] [] "Rain in the garden"]
      ++ List.map2 bar months millimetres
      ++ [Html.p [] [] ("On average " + toString average + " mm a month.")]
    )

days = ["Monday", "Tuesday", "Wednesday"]

lessons =
  [ ["09:00", "Maths", "History", "Biology"]
  , ["10:00", "English", "Maths", "Art"]
  , ["11:15", "Music", "Geography", "English"]
  , ["13:30", "Sport", "Chemistry", "Drama"]
  ]

cellStyle = [["padding", "6px"], ["border", "1px solid silver"]]

heading = Html.tr [] [] (List.map (Html.th cellStyle []) ("Time" :: days))

row i cells =
  let shade = if mod i 2 == 0 then "white" else "ivory" in
  Html.tr [["background", shade]] [] (List.map (Html.td cellStyle []) cells)

main =
  Html.div [] []
    [ Html.h1 [] [] "Class timetable"
    , Html.p [] [["class", "term"]] "Autumn term, room twelve"
    , Html.table [] [] (heading :: List.indexedMap row lessons)
    ]

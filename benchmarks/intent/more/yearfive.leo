-- Class 5B timetable for the fridge door
days = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday"]

periods =
  [ ["9:00", "Maths", "English", "Maths", "English", "Spelling"]
  , ["10:45", "English", "Maths", "Science", "Maths", "History"]
  , ["13:15", "PE", "Art", "Music", "French", "PE"]
  ]

box = [["border", "1px solid gray"], ["padding", "6px"]]

makeCell subject =
  if subject == "PE" then
    Html.td (box ++ [["background-color", "yellow"]]) [] subject
  else
    Html.td box [] subject

makeRow period = Html.tr [] [] (List.map makeCell period)

header = Html.tr [] [] (List.map (\d -> Html.th box [] d) ("Time" :: days))

main =
  Html.div [] []
    [ Html.h1 [] [] "Class 5B"
    , Html.table [["border-collapse", "collapse"]] [] (header :: List.map makeRow periods)
    , Html.p [] [] "Yellow means bring your kit!"
    ]

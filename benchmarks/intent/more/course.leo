Course = {code = "BIO 101", title = "Life in ponds", room = 14}

weeks =
  [ ("Algae", ["Chapter 1", "Field notes"])
  , ("Insects", ["Chapter 4"])
  , ("Amphibians", [])
  ]

reading r = Html.li [] [] [Html.i [] [] (Html.text r)]

week i (topic, readings) =
  Html.div [] []
    [ Html.h3 [] [] ("Week " ++ toString (i + 1) ++ ": " ++ topic)
    , Html.ul [] [] (List.map reading readings)
    ]

heading = Html.h1 [] [] (Course.code ++ " " ++ Course.title)

main = Html.div [] [] [heading, Html.p [] [] ("Room " ++ toString Course.room), Html.div [] [] (List.indexedMap week weeks)]

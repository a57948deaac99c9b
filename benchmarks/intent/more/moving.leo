-- What is done and what is left before moving house.
tasks =
  [ ("Book the van", True)
  , ("Redirect the post", False)
  , ("Read the meters", False)
  , ("Collect boxes", True)
  , ("Defrost the freezer", False)
  ]

(done, left) = List.partition (\(_, finished) -> finished) tasks

list title styles items =
  Html.div [] []
    [ Html.h2 [] [] (title + " (" + toString (List.length items) + ")")
    , Html.ul [] [] (List.map (\(what, _) -> Html.li styles [] what) items)
    ]

main =
  Html.div [["max-width", "30em"]] []
    [ Html.h1 [] [] "Moving on the 28th"
    , list "Still to do" [["font-weight", "bold"]] left
    , list "Done" [["color", "gray"], ["text-decoration", "line-through"]] done
    ]

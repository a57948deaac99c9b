meeting = {
  body = "Parish council"
  date = "3 March"
  present = ["the chair", "the clerk", "the treasurer"]
}

decisions =
  [ "The footpath will be cleared in April."
  , "The hall fee stays the same."
  , "A new bench goes by the pond."
  ]

numbered n list =
  case list of
    [] -> []
    d :: more -> Html.p [] [] (toString n + ". " + d) :: numbered (n + 1) more

main =
  Html.div [["font-family", "serif"]] [] <|
    [ Html.h1 [] [] """@meeting.body, @meeting.date"""
    , Html.p [] [] ("Present: " + String.join ", " meeting.present + ".")
    , Html.h2 [] [] "Decisions"
    ] ++ numbered 1 decisions

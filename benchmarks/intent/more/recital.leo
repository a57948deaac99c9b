-- The programme of a pupils' piano recital.
venue = "the Corn Hall"

pieces =
  [ {title = "Minuet in G", player = "Ansa", minutes = 3}
  , {title = "The Clockwork Mouse", player = "Bram", minutes = 2}
  , {title = "Evening Song", player = "Cleo", minutes = 5}
  , {title = "Rondo", player = "Dev", minutes = 6}
  , {title = "Harbour Blues", player = "Ansa", minutes = 4}
  ]

piece p =
  Html.li [] [] [Html.i [] [] p.title, Html.textNode (", played by " + p.player)]

half title part =
  [ Html.h2 [] [] (title + " (" + toString (List.sum (List.map .minutes part)) + " min)")
  , Html.ul [] [] (List.map piece part)
  ]

main =
  Html.div [["font-family", "Georgia, serif"]] [] <|
    List.concat
      [ [Html.h1 [] [] ("Spring recital at " + venue)]
      , half "First half" (List.take 3 pieces)
      , [Html.p [["font-style", "italic"]] [] "Interval, with squash and biscuits"]
      , half "Second half" (List.drop 3 pieces)
      ]

-- Results of the heaviest marrow class at a village show.
entries =
  [ ("Edna Culpin", 18.4)
  , ("The Bright twins", 22.1)
  , ("Sunil Marwood", 25.7)
  , ("Col Tapley", 9.8)
  , ("Class 4, Withy School", 14.2)
  ]

record = 27.3

ranked = reverse (List.sortBy snd entries)
(winner, best) = nth ranked 0

prize place = case place of
  0 -> "First"
  1 -> "Second"
  2 -> "Third"
  _ -> "Commended"

pad = [["padding", "4px 12px"]]

line place (grower, kg) =
  tr [["background", if place % 2 == 0 then "#eef7e8" else "white"]] []
    [td pad [] (prize place), td pad [] grower, td pad [] (toString kg + " kg")]

verdict =
  if best > record then winner + " has set a new show record!"
  else "Well done to " + winner + ". The show record of " + toString record + " kg still stands."

main =
  Html.div [] []
    [ h1 [["color", "darkgreen"]] [] "Heaviest marrow"
    , table [["border-collapse", "collapse"]] []
        (tr [] [] (map (th pad []) ["Prize", "Grower", "Weight"]) :: indexedMap line ranked)
    , p [] [] verdict
    ]

-- Patch notes for a game, sorted into kinds of change.
game = "Moss Keep"
version = [2, 4, 1]

changes =
  [ ("new", "A fishing pond behind the mill")
  , ("fix", "Doors no longer trap your horse")
  , ("balance", "Arrows cost half as much")
  , ("fix", "Saves load on the first try")
  , ("new", "Hats for goats")
  ]

kinds = [("new", "New things", "green"), ("balance", "Balance", "purple"), ("fix", "Fixes", "brown")]

part (key, title, colour) =
  let mine = List.filterMap (\(kind, what) -> if kind == key then Just what else Nothing) changes in
  [ Html.h3 [["color", colour]] [] title
  , Html.ul [] [["class", key]] (List.map (Html.li [] []) mine)
  ]

main =
  Html.div [] [] <|
    [ Html.h1 [] [] (game + " " + String.join "." (List.map toString version))
    , Html.p [] [] (toString (List.length changes) + " changes in this patch.")
    ] ++ List.concatMap part kinds

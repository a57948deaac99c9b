-- Dinghy series standings: lowest score wins and the worst race is dropped
boats =
  [ { boat = "Kittiwake", sail = 2041, places = [1, 3, 2, 4] }
  , { boat = "Slow Gin", sail = 1877, places = [4, 4, 3, 1] }
  , { boat = "Pipit", sail = 2210, places = [2, 1, 1, 3] }
  , { boat = "Wet Weekend", sail = 1502, places = [3, 2, 4, 2] }
  ]

net b = List.sum b.places - Maybe.withDefault 0 (List.maximum b.places)

el tag = Html.element tag [] []

standing i b =
  el "tr" <|
    List.map (el "td") <|
      [toString (i + 1), b.boat, toString b.sail] ++ List.map toString b.places ++ [toString (net b)]

headings = ["Rank", "Boat", "Sail"] ++ List.map (\n -> "R" ++ toString n) (List.range 1 4) ++ ["Net"]

main =
  el "div"
    [ el "h1" "Autumn series"
    , el "table" (el "tr" (List.map (el "th") headings) :: List.indexedMap standing (List.sortBy net boats))
    , el "p" "Protests must be lodged within an hour of the last finish."
    ]

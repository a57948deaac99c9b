matches =
  [ {home = "Rovers", away = "United", goals = (2, 1)}  -- derby
  , {home = "Athletic", away = "Town", goals = (0, 0)}
  , {home = "City", away = "Harriers", goals = (3, 4)}
  ]

result {home, away, goals} =
  let (scored, conceded) = goals in
  Html.li [] [] [Html.textNode (home + " "), Html.b [] [] (Html.text (toString scored + "–" + toString conceded)), Html.textNode (" " + away)]

main = Html.div [] [] [Html.h2 [] [] "Last weekend", Html.ul [] [] (List.map result matches)]

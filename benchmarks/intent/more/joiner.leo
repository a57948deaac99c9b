-- A joiner's CV, with years in each job and skill levels.
name = "Tomas Ellerwick"
ink = "#34495e"

work =
  [ {firm = "Oakum Boatyard", role = "Apprentice", from = 2012, to = 2015}
  , {firm = "Stair and Sash", role = "Bench joiner", from = 2015, to = 2023}
  , {firm = "Minster Works", role = "Foreman", from = 2023, to = 2024}
  ]

skills = [("Staircases", 5), ("Sash windows", 4), ("Drawing", 2)]

heading title = Html.h2 [["color", ink]] [] title

job j =
  let n = j.to - j.from in
  Html.li [] []
    [ Html.b [] [] j.role
    , Html.textNode (" at " + j.firm + ", " + toString n + (if n == 1 then " year" else " years"))
    ]

skill (what, level) =
  Html.tr [] [] [Html.td [] [] what, Html.td [["color", ink]] [] (String.repeat level "●" + String.repeat (5 - level) "○")]

main =
  Html.div [] []
    [ Html.h1 [["color", ink]] [] name
    , heading "Work"
    , Html.ul [] [] (List.map job (List.reverse work))
    , heading "Skills"
    , Html.table [] [] (List.map skill skills)
    ]

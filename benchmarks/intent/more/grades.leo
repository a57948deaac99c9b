pupils = [("Group A", [7, 8, 9]), ("Group B", [5, 6, 10]), ("Group C", [9, 9, 6])]

passMark = 22

row (name, marks) =
  let total = List.sum marks in
  Html.tr [] []
    ([Html.th [] [] name]
      ++ List.map (\m -> Html.td [] [] (toString m)) marks
      ++ [Html.td [["font-weight", "bold"]] [] (toString total)])

main =
  Html.div [] []
    [ Html.h1 [] [] "Quiz results"
    , Html.table [["border-collapse", "collapse"]] [] (List.map row pupils)
    , Html.p [] [] ("The pass mark is " + toString passMark + ".")
    ]

income = 2400
costs = [("Rent", 950), ("Food", 380), ("Travel", 120), ("Heating", 85)]

spent = List.sum (List.map snd costs)

cell text = Html.td [["padding", "4px 12px"]] [] text
line (what, amount) = Html.tr [] [] [cell what, cell (toString amount + " €")]

main =
  Html.div [] []
    [ Html.h2 [] [] "Monthly budget"
    , Html.table [] [] (List.map line costs ++ [line ("Left over", income - spent)])
    , Html.p [] [] ("Out of an income of " + toString income + " €.")
    ]

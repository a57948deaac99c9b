-- Closing checklist for the shop, with boxes to tick
checks =
  [ { what = "Cash up the till", done = True }
  , { what = "Write down the fridge temperatures", done = True }
  , { what = "Bring in the pavement sign", done = False }
  , { what = "Mop behind the counter", done = False }
  , { what = "Set the alarm", done = False }
  ]

left = len (List.filter (\c -> not c.done) checks)

viewCheck c =
  Html.li [["color", if c.done then "gray" else "black"]] []
    [Html.checkbox c.what "Tick when done" c.done]

message =
  if left == 0 then "All done, go home." else toString left ++ " still to do."

main =
  Html.div [] []
    [ Html.h2 [] [] "Before you lock up"
    , Html.ul [["list-style", "none"]] [] (List.map viewCheck checks)
    , Html.p [["font-weight", "bold"]] [] message
    ]

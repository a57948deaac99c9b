-- Tasting menu for the supper club, with an allergen key worked out from the dishes
courses =
  [ { dish = "Smoked beetroot, horseradish cream", wine = Just "Dry Riesling", allergens = ["milk"] }
  , { dish = "Crab on rye", wine = Just "Albariño", allergens = ["shellfish", "gluten"] }
  , { dish = "Apple granita", wine = Nothing, allergens = [] }
  , { dish = "Hazelnut tart", wine = Just "Tawny port", allergens = ["nuts", "gluten", "milk"] }
  ]

perHead = 55
numerals = ["I", "II", "III", "IV", "V", "VI", "VII"]

allergens = courses |> List.concatMap .allergens |> Set.fromList |> Set.toList

pairing wine =
  case wine of
    Just w -> [Html.p [["font-style", "italic"]] [] ("with " ++ w)]
    Nothing -> []

course numeral c =
  Html.div [["margin", "1.5em 0"]] []
    ([Html.h3 [] [] numeral, Html.p [] [] c.dish] ++ pairing c.wine)

main =
  Html.div [["text-align", "center"], ["font-family", "Garamond, serif"]] [] <|
    List.concat
      [ [Html.h1 [] [] (String.toUpper "The long table")]
      , List.map2 course numerals courses
      , [ Html.p [] [] (String.sprintf "%s courses, £%s a head" [toString (List.length courses), toString perHead])
        , Html.p [["font-size", "small"]] [] ("Contains " ++ String.join ", " allergens)
        ]
      ]

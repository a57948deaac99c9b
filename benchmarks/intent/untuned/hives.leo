-- A beekeeper's honey harvest, as a small bar chart.
season = 2024
jarGrams = 340

hives =
    [ { name = "Orchard", spring = 9, summer = 17 }
    , { name = "Hedge", spring = 6, summer = 12 }
    , { name = "Pond", spring = 0, summer = 8 }
    , { name = "Old oak", spring = 11, summer = 21 }
    ]

crop hive = hive.spring + hive.summer
kilos = List.sum <| List.map crop hives
jars = floor (kilos * 1000 / jarGrams)

bar colour kg =
    Html.span
        [ [ "display", "inline-block" ], [ "height", "14px" ], [ "background", colour ], [ "width", toString (kg * 10) ++ "px" ] ]
        [ [ "title", toString kg ++ " kg" ] ]
        []

hiveRow hive =
    Html.tr [] []
        [ Html.th [ [ "text-align", "left" ] ] [] hive.name
        , Html.td [] [] [ bar "khaki" hive.spring, bar "orange" hive.summer ]
        , Html.td [] [] (toString (crop hive) ++ " kg")
        ]

main =
    Html.div [ [ "margin", "2em" ] ] []
        [ Html.h1 [] [] ("Honey harvest " ++ toString season)
        , Html.p [] [] "The pale part is spring honey and the dark part is summer honey."
        , Html.table [] [] (List.map hiveRow hives)
        , Html.p [] [] [ textNode "Altogether: ", Html.b [] [] """@kilos kg, or about @jars jars""" ]
        ]

card role duty room =
  Html.div [["margin", "8px"], ["padding", "12px"]] [["class", "card"]]
    [ Html.h3 [] [] role
    , Html.p [] [] duty
    , Html.span [["color", "gray"]] [] (Html.text ("Room " + toString room))
    ]

company = "Acorn Clinic"

main =
  Html.div [] []
    [ Html.h1 [] [] ("Who does what at " + company)
    , Html.div [["display", "flex"]] []
        [ card "Reception" "Appointments and forms" 1
        , card "Nurse" "Vaccines and dressings" 4
        , card "Pharmacy" "Repeat prescriptions" 7
        ]
    , Html.p [] [] [Html.textNode "In an emergency call ", Html.b [] [] (Html.text "the night line")]
    ]

-- Who sings which part in a community choir.
sections =
  [ ["Sopranos", ["Wren Adeyemi", "Carla Voss", "Mei Tolland", "Bea Orrin"]]
  , ["Altos", ["Judith Pell", "Nasrin Holt", "Effie Crane"]]
  , ["Tenors", ["Osian Marsh"]]
  , ["Basses", ["Tom Ekwall", "Gideon Fry"]]
  ]

accent = "#7a1f3d"

singer name = Html.li [] [] name

section [part, names] =
  Html.div [["margin-bottom", "1em"]] []
    [ Html.h2 [["color", accent]] [] (part + " (" + toString (List.length names) + ")")
    , Html.ul [] [] (List.map singer (List.sort names))
    ]

short =
  sections
    |> List.filter (\[_, names] -> List.length names < 3)
    |> List.map (\[part, _] -> String.toLower part)

main =
  Html.div [["font-family", "sans-serif"], ["padding", "20px"]] []
    [ Html.h1 [["color", accent]] [] "Quayside Voices"
    , Html.p [] [] "We rehearse on Tuesdays at seven in the old sail loft."
    , Html.div [] [] (List.map section sections)
    , Html.p [["font-weight", "bold"]] [] ("We need more " + String.join " and " short + ". No audition!")
    ]

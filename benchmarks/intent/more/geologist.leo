-- One-page CV of an engineering geologist
Theme =
  { accent = "#8a4b1f"
  , heading s = Html.h2 [["color", accent], ["border-bottom", "1px solid " ++ accent]] [] s
  }

me = { first = "Oren", last = "Valdermoor", title = "Engineering geologist" }

posts =
  [ { role = "Senior geologist", at = "Strata North", from = 2019, until = Nothing }
  , { role = "Site geologist", at = "Deepcut Tunnelling", from = 2014, until = Just 2019 }
  , { role = "Core logger", at = "Basalt Surveys", from = 2012, until = Just 2014 }
  ]

skills = [("Slope stability", 5), ("GIS", 4), ("Report writing", 4), ("Python", 2)]

period { from, until } =
  toString from ++ " – " ++ (until |> Maybe.map toString |> Maybe.withDefault "present")

post job =
  Html.li [] [] [Html.b [] [] job.role, Html.textNode (", " ++ job.at ++ ", " ++ period job)]

skill (name, level) =
  Html.li [] [] (name ++ " " ++ String.repeat level "●" ++ String.repeat (5 - level) "○")

main =
  Html.div [["max-width", "40em"]] []
    [ Html.h1 [] [] (me.first ++ " " ++ String.toUpper me.last)
    , Html.p [["font-style", "italic"]] [] me.title
    , Theme.heading "Experience"
    , Html.ul [] [] (List.map post posts)
    , Theme.heading "Skills"
    , Html.ul [] [] (List.map skill skills)
    ]

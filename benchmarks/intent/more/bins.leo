-- Which bins go out in which week.
colours = Dict.fromList [("Recycling", "royalblue"), ("Garden", "seagreen"), ("Food", "sienna")]

weeks =
  [ ("6 May", ["Recycling", "Food"])
  , ("13 May", ["Rubbish", "Garden", "Food"])
  , ("20 May", ["Recycling", "Food"])
  ]

text s = ["TEXT", s]

badge bin =
  let colour = Dict.get bin colours |> Maybe.withDefault "black" in
  ["span", [["style", [["background", colour], ["color", "white"], ["margin-left", "6px"]]]], [text bin]]

week (date, out) =
  ["li", [], ["b", [], [text ("Tuesday " + date)]] :: List.map badge out]

main =
  ["div", [],
    [ ["h1", [], [text "Bin days for Orchard Close"]]
    , ["ul", [], List.map week weeks]
    , ["p", [], [text "Put them out by seven in the morning."]]
    ]]

-- Water tests for the fish tank, flagged when out of range
readings =
  [ ["pH", 7.2, 6.5, 7.5]
  , ["Temperature", 25, 24, 27]
  , ["Nitrate", 45, 0, 30]
  , ["Hardness", 8, 4, 12]
  ]

text s = ["TEXT", s]
cell s = ["td", [], [text s]]

row [what, value, low, high] =
  let ok = value >= low && value <= high in
  ["tr", [["style", [["color", if ok then "black" else "red"]]]],
    [ cell what
    , cell (toString value)
    , cell (toString low + " to " + toString high)
    , cell (if ok then "fine" else "check this")
    ]]

headings = ["tr", [], map (\h -> ["th", [], [text h]]) ["Test", "Result", "Should be", "Verdict"]]

["div", [],
  [ ["h2", [], [text "Living room tank"]]
  , ["table", [], headings :: map row readings]
  , ["p", [], [text "Change a quarter of the water every Sunday."]]
  ]]

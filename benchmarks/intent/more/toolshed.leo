-- The street's shared tools and who has them, as plain lists
tools =
  [ ("Hedge trimmer", Nothing)
  , ("Long ladder", Just "number 12")
  , ("Pressure washer", Just "number 3")
  , ("Wheelbarrow", Nothing)
  , ("Tile cutter", Nothing)
  ]

txt s = ["TEXT", s]

status holder =
  case holder of
    Nothing -> ["span", [["style", [["color", "green"]]]], [txt "in the shed"]]
    Just house -> ["span", [["style", [["color", "firebrick"]]]], [txt ("with " + house)]]

item (tool, holder) = ["li", [], [["b", [], [txt tool]], txt " is ", status holder]]

available = List.length (List.filter (\(_, holder) -> holder == Nothing) tools)

main =
  ["div", [["class", "shed"]],
    [ ["h1", [], [txt "Alder Road tool shed"]]
    , ["p", [], [txt (toString available + " tools are free to borrow today.")]]
    , ["ul", [], List.map item tools]
    ]]

-- A cheat sheet of keyboard shortcuts.
onMac = False
app = "Sketchpad"
modifier = if onMac then "Cmd" else "Ctrl"

shortcuts =
  [ ("Save", [modifier, "S"])
  , ("Export as a picture", [modifier, "Shift", "E"])
  , ("Undo", [modifier, "Z"])
  , ("Pick the brush", ["B"])
  ]

keyStyle = [["border", "1px solid #aaa"], ["padding", "2px 4px"]]
key k = ["kbd", [["style", keyStyle]], [["TEXT", k]]]

entry (action, keys) =
  [ ["dt", [], [["TEXT", action]]]
  , ["dd", [], List.intersperse ["TEXT", " + "] (List.map key keys)]
  ]

main =
  ["section", [],
    [ ["h1", [], [["TEXT", app + " shortcuts"]]]
    , ["dl", [], List.concatMap entry shortcuts]
    ]]

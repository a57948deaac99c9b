talks =
  [ {track = "Design", time = "9:30", title = "Type on small screens"}
  , {track = "Code", time = "9:45", title = "Parsing by hand"}
  , {track = "Design", time = "11:00", title = "Colour for everyone"}
  , {track = "Code", time = "11:20", title = "Testing the untestable"}
  , {track = "Code", time = "14:00", title = "Life without a framework"}
  ]

talk t = Html.li [] [] [Html.b [] [] (Html.text t.time), Html.textNode (" " + t.title)]

track name =
  Html.div [] [["class", "track"]]
    [ Html.h2 [] [] (name + " track")
    , Html.ul [] [] (talks |> List.filter (\t -> t.track == name) |> List.map talk)
    ]

main =
  Html.div [] [] ([Html.h1 [] [] "Programme", Html.p [] [] "Doors open at nine."] ++ List.map track ["Design", "Code"])

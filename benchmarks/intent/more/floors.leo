floors =
  [ {level = 0, name = "Ground", rooms = ["Shop", "Café"]}
  , {level = 1, name = "First", rooms = ["Fossils", "Minerals", "Maps"]}
  ]

el tag children = [tag, [], children]
txt s = ["TEXT", s]

floor f = el "section" [el "h2" [txt (f.name + " floor")], el "ul" (List.map (\r -> el "li" [txt r]) f.rooms)]

main = el "main" (el "h1" [txt "Find your way"] :: List.map floor floors)

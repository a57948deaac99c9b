person = {first = "Robin", last = "Example", phone = "555 0100"}
fullName = person.first + " " + person.last

education =
  [ {school = "North College", degree = "MSc Geography", years = "2016–2018"}
  , {school = "City University", degree = "BSc Geology", years = "2013–2016"}
  ]

languages = [("English", "native"), ("Spanish", "fluent"), ("German", "basic")]

entry e = Html.li [] [] [Html.b [] [] (Html.text e.degree), Html.textNode (", " + e.school + " (" + e.years + ")")]

block title content = Html.div [["margin-top", "16px"]] [] [Html.h2 [] [] title, content]

main =
  Html.div [] []
    [ Html.h1 [] [] fullName
    , Html.p [["color", "gray"]] [] ("Phone: " + person.phone)
    , block "Education" (Html.ul [] [] (List.map entry education))
    , block "Languages" (Html.ul [] [] (List.map (\(name, level) -> Html.li [] [] (Html.text (name + ": " + level))) languages))
    ]

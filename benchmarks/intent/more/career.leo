name = "A. N. Other"

positions = [
  { role = "Head baker", place = "Hill Bakery", from = 2020, notes = ["Ran a team of six", "Halved the waste"] },
  { role = "Baker", place = "Station Breads", from = 2016, notes = ["Night shifts"] }
]

bullet note = Html.li [] [] (Html.text note)

position p =
  Html.div [] [["class", "job"]]
    [ Html.h3 [] [] (p.role + ", " + p.place)
    , Html.p [["font-style", "italic"]] [] ("Since " + toString p.from)
    , Html.ul [] [] (List.map bullet p.notes)
    ]

main = Html.div [] [] ([Html.h1 [] [] name, Html.h2 [] [] "Work"] ++ List.map position positions)

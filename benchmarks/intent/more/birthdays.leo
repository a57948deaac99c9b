-- Family birthdays, under the months that have any.
year = 2027
monthNames = ["January", "February", "March", "April", "May", "June"]

family =
  [ {name = "Gran", day = 19, month = 3, born = 1947}
  , {name = "Milo", day = 2, month = 1, born = 2018}
  , {name = "Aunt Bea", day = 5, month = 3, born = 1979}
  , {name = "Dad", day = 27, month = 6, born = 1977}
  ]

person p =
  let age = year - p.born in
  <li class=(if age % 10 == 0 then "big" else "usual")>@p.day: @p.name turns @age</li>

month i name =
  case family |> List.filter (\p -> p.month == i + 1) |> List.sortBy .day of
    [] -> []
    people -> [<h2>@name</h2>, <ul>@(List.map person people)</ul>]

main =
  <div>
    <h1>Birthdays in @year</h1>
    @(List.concat (List.indexedMap month monthNames))
  </div>

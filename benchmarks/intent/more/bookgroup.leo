-- What the book group reads each month, and at whose house.
months = ["September", "October", "November", "December"]

choices =
  [ {title = "The Glass Ferry", author = "R. Maddern", pages = 280}
  , {title = "Nine Kinds of Snow", author = "L. Achterby", pages = 540}
  , {title = "Small Hours", author = "P. Quenell", pages = 160}
  , {title = "The Beekeeper's Map", author = "S. Orlane", pages = 330}
  ]

hosts = listDict.fromList [("September", "Hattie"), ("November", "Joss")]

meeting month book =
  let
    place =
      case listDict.get month hosts of
        Just host -> "at " + host + "'s"
        Nothing -> "in the library"
    warning = if book.pages > 500 then [<em> A long one, so start early.</em>] else []
  in
  <li><b>@month</b>, @place: <cite>@book.title</cite> by @book.author.@warning</li>

main =
  <div>
    <h1>First Monday book group</h1>
    <ul>@(List.map2 meeting months choices)</ul>
  </div>

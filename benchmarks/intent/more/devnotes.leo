-- Index of my programming notes, newest first and grouped by year
posts =
  [ { title = "Parsing without tears", date = "2024-03-09", words = 1800, draft = False }
  , { title = "Why I like folds", date = "2023-11-21", words = 950, draft = False }
  , { title = "Zippers revisited", date = "2024-08-02", words = 2400, draft = True }
  , { title = "A tiny type checker", date = "2024-06-17", words = 3100, draft = False }
  , { title = "Hello again", date = "2023-01-05", words = 300, draft = False }
  ]

slug = String.toLower >> Regex.replace "[^a-z0-9]+" "-"
year = .date >> String.left 4
minutes post = ceiling (post.words / 220)

groupBy key =
  List.foldr (\x -> Dict.update (key x) (\old -> Just (x :: Maybe.withDefault [] old))) Dict.empty

entry post =
  <li>
    <a href=("/notes/" ++ slug post.title)>@post.title</a>
    <small>@post.date, @(minutes post) min read</small>
  </li>

years =
  posts
    |> List.filter (not << .draft)
    |> List.sortBy .date
    |> List.reverse
    |> groupBy year
    |> Dict.toList
    |> List.reverse

main =
  <div>
    <h1>Notes</h1>
    @(List.map (\(y, ps) -> <section><h2>@y</h2><ul>@(List.map entry ps)</ul></section>) years)
  </div>

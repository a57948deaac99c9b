-- Travel blog index with a count for each tag
posts =
  [ { title = "Waking up in the Picos", date = (2024, 5, 12), tags = ["spain", "hiking"] }
  , { title = "The day the clutch went", date = (2024, 6, 3), tags = ["repairs", "france"] }
  , { title = "Cooking on one ring", date = (2024, 4, 20), tags = ["food"] }
  , { title = "Five quiet beaches", date = (2024, 5, 28), tags = ["spain"] }
  ]

monthNames = String.words "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec"

showDate (y, m, d) = String.join " " [toString d, nth monthNames (m - 1), toString y]

tagCounts =
  posts
    |> List.concatMap .tags
    |> List.foldl (\tag counts -> Dict.insert tag (1 + Maybe.withDefault 0 (Dict.get tag counts)) counts) Dict.empty

tagLink tag = <a href="""/tags/@tag""" style="margin-right: 6px">#@tag</a>

summary { title, date, tags } =
  <li><time>@(showDate date)</time> <strong>@title</strong> @(List.map tagLink tags)</li>

newestFirst = List.sortWith (\a b -> compare b.date a.date)

main =
  <div>
    <h1>Slow Lane</h1>
    <ul>@(posts |> newestFirst |> List.map summary)</ul>
    <aside>
      <h4>Tags</h4>
      @(Dict.toList tagCounts |> List.map (\(tag, n) -> <div>@tagLink(tag) (@n)</div>))
    </aside>
  </div>

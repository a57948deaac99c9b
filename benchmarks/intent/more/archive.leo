articles =
  [ { title = "Why maps lie", date = "2023-02-11", url = "maps.html" }
  , { title = "A walk in straight lines", date = "2024-06-30", url = "lines.html" }
  , { title = "The first atlas", date = "2022-09-05", url = "atlas.html" }
  ]

newestFirst = articles |> List.sortBy .date |> List.reverse

link a = <li><a href=a.url>@a.title</a> <small>(@a.date)</small></li>

header = <header><h1>Archive</h1><p>Everything, <i>newest first</i>.</p></header>

main = <body>@header<ol>@(List.map link newestFirst)</ol></body>

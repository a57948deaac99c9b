-- Projects, newest first
projects = [
  {title = "Tide clock", year = 2024, url = "https://example.org/tide", tools = ["brass", "walnut"]},
  {title = "Folding stool", year = 2022, url = "https://example.org/stool", tools = ["ash"]},
  {title = "Bird feeder", year = 2023, url = "https://example.org/feeder", tools = ["cedar", "copper", "glass"]}
]

chip t = <code>@t</code>

project p = <article>
  <h3><a href=p.url>@p.title</a> <small>@p.year</small></h3>
  <p>Made of @(List.intersperse ", " (List.map chip p.tools))</p>
</article>

main = <main>
  <header><h1>Workshop</h1><p>Things I have made.</p></header>
  @(projects |> List.sortBy (\p -> 0 - p.year) |> List.map project)
</main>

site = "Notes from the allotment"

posts =
  [ {slug = "garlic", title = "Planting garlic", date = "2024-10-12", tags = ["autumn", "bulbs"], draft = False}
  , {slug = "slugs", title = "A truce with slugs", date = "2024-11-03", tags = ["pests"], draft = False}
  , {slug = "seeds", title = "Ordering seeds", date = "2024-12-20", tags = ["winter", "planning"], draft = True}
  , {slug = "frost", title = "After the frost", date = "2025-01-15", tags = ["winter"], draft = False}
  ]

tag name = <span class="tag">#@name</span>

entry post =
  <article>
    <h2><a href=("/posts/" + post.slug + ".html")>@post.title</a></h2>
    <time>@post.date</time>
    <div>@(List.map tag post.tags)</div>
  </article>

published = posts |> List.filter (\post -> not post.draft) |> List.reverse

main =
  <div class="blog">
    <h1>@site</h1>
    <p>@(List.length published) posts so far, newest first.</p>
    @(List.map entry published)
  </div>

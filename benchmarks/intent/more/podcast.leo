show = {name = "Small Museums", feed = "/feed.xml"}

episodes =
  [ { title = "Pencils"
    , about = "A town that lived on graphite."
    , public = True
    }
  , { title = "Lawnmowers"
    , about = "Six hundred of them, in one shop."
    , public = True
    }
  , { title = "Teapots"
    , about = "Still being edited."
    , public = False
    }
  ]

episode i e = <article><h2>Episode @(i + 1): @e.title</h2><p>@e.about</p></article>

main =
  <div>
    <h1>@show.name</h1>
    @(episodes |> List.filter .public |> List.indexedMap episode)
    <footer><a href=show.feed>Subscribe</a></footer>
  </div>

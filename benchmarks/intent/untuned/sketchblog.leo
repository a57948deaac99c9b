-- The front page of a sketching blog, newest post first.
type alias Post = { slug : String, title : String, date : String, tags : List String, draft : Bool }

posts : List Post
posts =
    [ { slug = "three-pens", title = "Three pens are enough", date = "2024-02-11", tags = [ "kit", "ink" ], draft = False }
    , { slug = "market", title = "Drawing the fish market", date = "2024-05-03", tags = [ "ink", "people" ], draft = False }
    , { slug = "skies", title = "Why my skies go muddy", date = "2024-06-19", tags = [ "paint" ], draft = True }
    , { slug = "night-bus", title = "Faces on the night bus", date = "2024-03-27", tags = [ "people" ], draft = False }
    ]

published =
    posts |> List.filter (not << .draft) |> List.sortBy .date |> List.reverse

allTags =
    published |> List.concatMap .tags |> Set.fromList |> Set.toList

viewTag tag =
    <a class="tag" href="""/tags/@tag""" style="margin-right: 6px">#@tag</a>

viewPost post =
    <article>
        <h2><a href="""/posts/@(post.slug).html""">@post.title</a></h2>
        <time>@post.date</time>
        <p>@(List.map viewTag post.tags)</p>
    </article>

main =
    <div id="blog">
        <header><h1>Inky Thumbs</h1><p>One small drawing most days.</p></header>
        @(List.map viewPost published)
        <footer>Browse by subject: @(List.map viewTag allTags)</footer>
    </div>

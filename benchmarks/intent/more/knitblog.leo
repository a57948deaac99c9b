-- Front page of a knitting blog, with the three latest posts
blogName = "Dropped Stitches"

posts =
  [ { title = "The cardigan is finished", when = "2 November", comments = 14
    , text = "It took **eleven months** and I only cried twice." }
  , { title = "Sock yarn haul", when = "19 October", comments = 1
    , text = "I went to the wool fair *just to look*. You know the rest." }
  , { title = "Blocking for beginners", when = "5 October", comments = 0
    , text = "All you need is a towel, some pins and patience." }
  , { title = "Summer tops", when = "30 July", comments = 6
    , text = "Linen is hard on the hands but worth it." }
  ]

commentCount n =
  case n of
    0 -> "No comments yet"
    1 -> "1 comment"
    _ -> toString n + " comments"

teaser post =
  <article>
    <h2>@post.title</h2>
    @(Html.parse (String.markdown post.text))
    <footer style="color: gray">@post.when · @(commentCount post.comments)</footer>
  </article>

main =
  <div>
    <h1>@blogName</h1>
    @(List.map teaser (List.take 3 posts))
    <a href="older.html">Older posts</a>
  </div>

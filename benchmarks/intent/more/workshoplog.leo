-- The front page of a woodworking blog: three recent posts and the topics.
blogName = "Shavings"

posts =
  [ {title = "A stool from one plank", topic = "furniture", words = 1400, comments = 3}
  , {title = "Sharpening without tears", topic = "tools", words = 800, comments = 1}
  , {title = "Oil or wax?", topic = "finishes", words = 600, comments = 0}
  , {title = "My first dovetails", topic = "furniture", words = 1100, comments = 7}
  ]

plural n word = toString n + " " + word + (if n == 1 then "" else "s")

teaser post =
  <article>
    <h2>@post.title</h2>
    <p>@(ceiling (post.words / 200)) min read, @(plural post.comments "comment")</p>
  </article>

topics = posts |> List.map .topic |> Set.fromList |> Set.toList

topicLink t =
  let n = List.length (List.filter (\post -> post.topic == t) posts) in
  <li><a href=("/topics/" + t)>@t</a> (@n)</li>

main =
  <div>
    <h1>@blogName</h1>
    @(posts |> List.take 3 |> List.map teaser)
    <aside><h3>Topics</h3><ul>@(List.map topicLink topics)</ul></aside>
    <footer>© @blogName</footer>
  </div>

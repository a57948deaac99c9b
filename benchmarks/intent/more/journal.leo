author = "the ferryman"

posts =
  [ {title = "Fog all day", summary = "We ran by the bell and the compass.", minutes = 3}
  , {title = "A new engine", summary = "Quieter than the gulls, at last.", minutes = 6}
  , {title = "Winter hours", summary = "The late boat stops in November.", minutes = 2}
  ]

card post =
  <li class="post">
    <h2>@post.title</h2>
    <p>@post.summary</p>
    <small>By @author · @post.minutes min read</small>
  </li>

page content =
  <html>
    <head><title>River journal</title><meta charset="utf-8"></head>
    <body>
      <nav><a href="/">Home</a> | <a href="/about">About @author</a></nav>
      @content
    </body>
  </html>

main = page <ul>@(List.map card (List.reverse posts))</ul>

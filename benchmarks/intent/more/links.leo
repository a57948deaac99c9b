link (label, url) = <a href=url target="_blank">@label</a>

group title links =
  <section>
    <h2>@title</h2>
    <ul>@(List.map (\l -> <li>@(link l)</li>) links)</ul>
  </section>

main =
  <body>
    <h1>Start page</h1>
    @(group "News" [("Morning paper", "https://example.org/paper"), ("Weather", "https://example.org/weather")])
    @(group "Work"
       [ ("Calendar", "https://example.org/cal")
       , ("Wiki", "https://example.org/wiki")
       , ("Tickets", "https://example.org/tickets")
       ])
    <p>Missing one? @(link ("Tell me", "/contact"))</p>
  </body>

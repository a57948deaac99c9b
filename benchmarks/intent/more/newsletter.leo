issue = 12

stories =
  [ { headline = "Pool reopens"
    , body = """The lido opens again on Friday, after a winter of repairs."""
    }
  , { headline = "Bus route changes"
    , body = """The number 7 now stops at the clinic. Times are "unchanged"."""
    }
  ]

story n s =
  <section id=("story" + toString (n + 1))>
    <h2>@(n + 1). @s.headline</h2>
    <p>@s.body</p>
  </section>

footer = <footer><hr><p>Edited by volunteers. <em>Issue @issue</em></p></footer>

main =
  <div>
    <h1>Village news, issue @issue</h1>
    @(List.indexedMap story stories)
    @footer
  </div>

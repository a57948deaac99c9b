events =
  [ (1874, "The mill is built")
  , (1921, "A flood takes the wheel")
  , (1968, "The last flour is ground")
  , (2003, "Volunteers reopen it")
  ]

event (year, what) = [<dt>@year</dt>, <dd>@what</dd>]

quote = <blockquote><p>It still smells of grain.</p><footer>A visitor</footer></blockquote>

main =
  <article>
    <header><h1>The old mill</h1><p>A short history</p></header>
    <dl>@(List.concatMap event events)</dl>
    @quote
  </article>

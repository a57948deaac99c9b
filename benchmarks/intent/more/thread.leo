-- Comments under an article, with replies indented.
articleAuthor = "marrow"
indent = 24

comments =
  [ { by = "thistle", says = "Does this work with frozen berries?", likes = 2
    , replies =
        [ { by = "marrow", says = "Yes, but thaw them first.", likes = 5
          , replies = [{by = "thistle", says = "Thanks, it set well.", likes = 0, replies = []}] }
        ] }
  , {by = "quince", says = "I used half the sugar.", likes = 1, replies = []}
  ]

likes n =
  case n of
    0 -> ""
    1 -> "1 like"
    _ -> toString n + " likes"

show depth c =
  <p style=[["margin-left", toString (depth * indent) + "px"]]>
    <b>@c.by@(if c.by == articleAuthor then " (author)" else "")</b> @c.says <small>@(likes c.likes)</small>
  </p> :: List.concatMap (show (depth + 1)) c.replies

lines = List.concatMap (show 0) comments

main = <section><h2>@(List.length lines) comments</h2>@lines</section>

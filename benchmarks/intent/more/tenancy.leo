-- Summary of a parking space agreement, with numbered clauses and a contents list
terms = { space = "B12", rent = 60, noticeWeeks = 4 }

clauses =
  [ ("The space", ["""You may park one car in space @terms.space.""", "You may not sublet it."])
  , ("Payment", ["""The rent is £@terms.rent a month, paid in advance.""", """The deposit is £@(terms.rent * 2)."""])
  , ("Ending the agreement", ["""Either side may give @terms.noticeWeeks weeks' notice.""", "Return the gate fob on the last day."])
  ]

numbered = List.indexedMap (\i (title, items) -> { n = i + 1, title = title, items = items }) clauses

anchor c = "clause-" ++ toString c.n

contentsLink c = <li><a href=("#" ++ anchor c)>@c.title</a></li>

clause c =
  <section id=(anchor c)>
    <h2>@c.n. @c.title</h2>
    @(List.indexedMap (\j item -> <p><b>@c.n.@(j + 1)</b> @item</p>) c.items)
  </section>

main =
  <article>
    <h1>Parking at Weavers Court</h1>
    <nav><ol>@(List.map contentsLink numbered)</ol></nav>
    @(List.map clause numbered)
  </article>

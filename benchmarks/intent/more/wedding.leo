couple = ("Sam", "Alex")
(first, second) = couple

schedule =
  [ { at = "2:00", what = "Ceremony", place = "the chapel" }
  , { at = "3:30", what = "Drinks", place = "the lawn" }
  , { at = "6:00", what = "Dinner & speeches", place = "the barn" }
  ]

main =
  let line item = <li><time>@item.at</time> — @item.what, in @item.place</li>
      names = first + " & " + second
  in
  <div style="text-align: center; color: #333">
    <h1>@names</h1>
    <p>are getting married on <strong>Saturday, 12 July</strong></p>
    <ul style="list-style: none">
      @(List.map line schedule)
    </ul>
    <p>Please reply to <a href="mailto:rsvp@example.org">@first</a> by May.</p>
  </div>

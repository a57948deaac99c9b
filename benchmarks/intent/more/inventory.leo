stock =
  [ {item = "Bolts", left = 120, bin = "A1"}
  , {item = "Washers", left = 0, bin = "A2"}
  , {item = "Hinges", left = 34, bin = "B4"}
  , {item = "Brackets", left = 8, bin = "C2"}
  ]

available = List.filter (\s -> s.left > 0) stock

view s = <li>@s.item: <b>@s.left</b> in bin @s.bin</li>

main =
  <div>
    <h2>In stock</h2>
    <ul>@(List.map view available)</ul>
    <p>Counted on <i>Monday</i> morning.</p>
  </div>

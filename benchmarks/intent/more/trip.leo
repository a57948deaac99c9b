rate = 2 -- francs to the pound

days =
  [ ("Basel", "Walk along the river", 40)
  , ("Bern", "See the clock tower", 55)
  , ("Thun", "Take the boat", 70)
  ]

day (town, plan, cost) =
  <div class="day"><h3>@town</h3><p>@plan. About <span class="cost">@(cost * rate) francs</span>.</p></div>

total = List.foldl (\(_, _, cost) sum -> sum + cost) 0 days

main =
  <div>
    <h1>Three towns</h1>
    @(List.map day days)
    <p>Budget: <b>£@total</b></p>
    <ol><li>Pack boots</li><li>Print tickets</li><li>Water the plants</li></ol>
  </div>

-- Bike hire prices for one day, a weekend and a week.
bikes = [("Town bike", 14), ("Mountain bike", 22), ("Electric bike", 35), ("Child's bike", 8)]

periods =
  [ {label = "One day", days = 1}
  , {label = "Weekend", days = 2}
  , {label = "Week", days = 7}
  ]

weekDiscount = 25

price daily days =
  if days >= 7 then round (daily * days * (100 - weekDiscount) / 100) else daily * days

row (name, daily) =
  <tr><th>@name</th>@(List.map (\p -> <td>€@(price daily p.days)</td>) periods)</tr>

main =
  <div>
    <h1>Hire a bike</h1>
    <table>
      <tr><th>Bike</th>@(List.map (\p -> <th>@p.label</th>) periods)</tr>
      @(List.map row bikes)
    </table>
    <p>A full week is @weekDiscount% off. Helmets are free.</p>
  </div>

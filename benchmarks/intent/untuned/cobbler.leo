-- The price list in the window of a shoe repair shop.
shop = "Heel & Toe"

repairs =
  [ { job = "Rubber heels", pence = 1250, days = 0 }
  , { job = "Stiletto tips", pence = 800, days = 0 }
  , { job = "Leather half soles", pence = 3895, days = 3 }
  , { job = "New zip in a boot", pence = 2400, days = 5 }
  , { job = "Stretching", pence = 950, days = 1 }
  ]

pounds p = "£" + toString (p // 100) + "." + String.padLeft 2 "0" (toString (p % 100))

ready days =
  case days of
    0 -> "While you wait"
    1 -> "Next day"
    n -> toString n + " working days"

row r =
  <tr>
    <td>@r.job</td>
    <td style="text-align: right">@(pounds r.pence)</td>
    <td>@(ready r.days)</td>
  </tr>

main =
  <div style="font-family: Georgia, serif; max-width: 520px">
    <h1>@shop</h1>
    <p>All prices are for a pair, except zips.</p>
    <table cellpadding="6">
      <tr><th>Repair</th><th>Price</th><th>Ready</th></tr>
      @(List.map row repairs)
    </table>
    <p><small>@shop keeps uncollected shoes for three months.</small></p>
  </div>

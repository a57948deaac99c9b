-- Three tents compared, feature by feature.
Theme = {good = "darkgreen", bad = "#999", pick = "#fff6d5"}

features = ["Porch", "Blackout", "Packs small"]
ourPick = "Ridge Two"

tents =
  [ {model = "Solo Light", price = 120, has = ["Packs small"]}
  , {model = "Ridge Two", price = 185, has = ["Porch", "Packs small"]}
  , {model = "Family Dome", price = 310, has = ["Porch", "Blackout"]}
  ]

tick tent feature =
  if List.member feature tent.has
  then <td style=[["color", Theme.good]]>Yes</td>
  else <td style=[["color", Theme.bad]]>No</td>

row tent =
  <tr style=[["background", if tent.model == ourPick then Theme.pick else "white"]]>
    <th>@tent.model</th>
    @(List.map (tick tent) features)
    <td>£@tent.price</td>
  </tr>

main =
  <div>
    <h1>Which tent?</h1>
    <table>
      <tr><th>Model</th>@(List.map (\f -> <th>@f</th>) features)<th>Price</th></tr>
      @(List.map row tents)
    </table>
    <p>We would buy the <b>@ourPick</b>.</p>
  </div>

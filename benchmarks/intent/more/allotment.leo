-- What to sow on the allotment, month by month

months = ["Feb", "Mar", "Apr", "May", "Jun", "Jul"]

crops =
  [ { name = "Broad beans", from = 0, to = 2, bed = "A" }
  , { name = "Beetroot", from = 1, to = 5, bed = "C" }
  , { name = "Courgettes", from = 2, to = 3, bed = "B" }
  , { name = "Leeks", from = 1, to = 2, bed = "A" }
  , { name = "Spring cabbage", from = 5, to = 5, bed = "D" }
  ]

cell crop i month =
  if i >= crop.from && i <= crop.to then
    <td style="background: #b7e0a5; text-align: center">sow</td>
  else
    <td></td>

row crop =
  <tr><td>@crop.name</td><td>Bed @crop.bed</td>@(List.indexedMap (cell crop) months)</tr>

main =
  <div>
    <h1>Plot 14 sowing plan</h1>
    <table border="1">
      <tr><th>Crop</th><th>Where</th>@(List.map (\m -> <th>@m</th>) months)</tr>
      @(List.map row crops)
    </table>
    <p>Cover anything tender until the last frost.</p>
  </div>

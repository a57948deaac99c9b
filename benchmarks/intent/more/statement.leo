-- A pocket money account with a running balance.
owner = "Nell"
opening = 12

entries =
  [ ("1 Sep", "Pocket money", 5)
  , ("4 Sep", "Comic", -3)
  , ("9 Sep", "Washing the car", 4)
  , ("14 Sep", "Cinema", -9)
  ]

rows balance remaining =
  case remaining of
    [] -> [<tr class="total"><td colspan="3">Left to spend</td><td>@balance</td></tr>]
    (date, what, amount) :: rest ->
      <tr>
        <td>@date</td>
        <td>@what</td>
        <td style=[["color", if amount < 0 then "crimson" else "green"]]>@amount</td>
        <td>@(balance + amount)</td>
      </tr> :: rows (balance + amount) rest

main =
  <div>
    <h1>@(owner)'s money</h1>
    <p>September began with £@opening in the jar.</p>
    <table>@(rows opening entries)</table>
  </div>

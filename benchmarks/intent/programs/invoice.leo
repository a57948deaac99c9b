client = "Northfield Library"
number = 1042

items =
  [ ("Shelf labels", 40, 0.5)
  , ("Reading lamps", 6, 35)
  , ("Installation", 3, 48)
  ]

cost (_, count, each) = count * each
total = List.sum (List.map cost items)

row item =
  let (what, count, each) = item in
  <tr><td>@what</td><td>@count</td><td>@each</td><td>@(cost item)</td></tr>

main =
  <div>
    <h1>Invoice @number</h1>
    <p>Billed to <strong>@client</strong></p>
    <table>
      <tr><th>Item</th><th>Quantity</th><th>Each</th><th>Amount</th></tr>
      @(List.map row items)
      <tr class="total"><td colspan="3">Total due</td><td>@total</td></tr>
    </table>
    <p>Payment within thirty days, please.</p>
  </div>

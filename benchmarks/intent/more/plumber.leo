-- A plumber's bill, with labour, parts and VAT.
firm = "Brook Lane Plumbing"
hourly = 45
hours = 3
vatRate = 20

parts =
  [ ("Mixer tap", 1, 68)
  , ("Isolation valve", 2, 6)
  , ("Copper pipe, per metre", 4, 5)
  ]

cost (_, qty, each) = qty * each
net = hours * hourly + List.sum (List.map cost parts)
vat = net * vatRate / 100

line label amount = <tr><td>@label</td><td style="text-align: right">£@amount</td></tr>

partLine ((name, qty, _) as part) =
  line (if qty > 1 then name + " × " + toString qty else name) (cost part)

main =
  <div>
    <h1>@firm</h1>
    <h2>Invoice 0412</h2>
    <table>
      @(line ("Labour, " + toString hours + " hours") (hours * hourly))
      @(List.map partLine parts)
      @(line ("VAT at " + toString vatRate + "%") vat)
      @(line "To pay" (net + vat))
    </table>
    <p>Please pay @firm within 14 days.</p>
  </div>

currency = "£"

services =
  [ {name = "Puncture repair", price = 12, minutes = 15}
  , {name = "Brake service", price = 28, minutes = 40}
  , {name = "Wheel truing", price = 22, minutes = 30}   -- per wheel
  , {name = "Full overhaul", price = 95, minutes = 180}
  ]

money amount = currency + toString amount

line s =
  <tr>
    <td>@s.name</td>
    <td>@s.minutes min</td>
    <td class="amount">@(money s.price)</td>
  </tr>

main =
  <div>
    <h1>Workshop prices</h1>
    <table>
      <thead><tr><th>Service</th><th>Time</th><th>Price</th></tr></thead>
      <tbody>@(List.map line (List.sortBy .price services))</tbody>
    </table>
    <p>Parts are charged separately. <a href="/book">Book a slot</a> online.</p>
  </div>

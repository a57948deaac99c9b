-- A budget that runs backward: type the surplus that you want, and choose what gives way.

guests = 80

income =
  [ {name = "Tickets", count = guests, price = 35, room = Between 30 45}
  , {name = "Sponsors", count = 2, price = 600, room = Between 400 1000}
  , {name = "Town grant", count = 1, price = 500, room = Fixed}
  ]

costs =
  [ {name = "Hall", count = 1, price = 1500, room = Fixed}
  , {name = "Speakers", count = 4, price = 350, room = Between 200 500}
  , {name = "Lunch", count = guests, price = 19, room = Between 12 25}
  , {name = "Coffee", count = guests, price = 6, room = Between 4 8}
  ]

-- `100!` is frozen, so that no repair rewrites it.
cents x = round (x * 100!) / 100!

-- Forward, this is just the price. Backward, it rounds the new one, and turns it down if there is no room for it.
bounded {name, price, room} =
  let check new =
        case room of
          Fixed -> Err """The price of “@name” is fixed."""
          Between low high ->
            if low <= new && new <= high then Ok (Inputs [new])
            else Err """The price of “@name” has to stay between @low and @high."""
  in
  applyLens {apply = identity, update {outputNew} = check (cents outputNew), normalises = True} price

-- A product could change either factor, and a sum any term. With the counts frozen, only prices are on offer.
amount line = freeze line.count * bounded line

total lines = List.sum (List.map amount lines)

surplus = cents (total income - total costs)

roomCell = case of
  Fixed -> <td class="room">fixed</td>
  Between low high -> <td class="room">@low to @high</td>

row line =
  let {name, count, price, room} = line in
  <tr><td>@name</td><td>@count</td><td>@price</td>@(roomCell room)<td>@(cents (amount line))</td></tr>

sheet title lines =
  <table>
    <thead><tr><th>@title</th><th>Count</th><th>Price</th><th>Room</th><th>Amount</th></tr></thead>
    <tbody>@(List.map row lines)</tbody>
    <tfoot><tr><td colspan="4">Total</td><td>@(cents (total lines))</td></tr></tfoot>
  </table>

main =
  <main>
    <h1>Garden Day budget</h1>
    <p>One day of talks for <b>@guests</b> guests. All amounts are in euros.</p>
    @(sheet "Income" income)
    @(sheet "Costs" costs)
    <p class=(if surplus < 0 then "surplus short" else "surplus")>Surplus <strong>@surplus</strong></p>
    <aside>
      <h2>Things to try</h2>
      <ol>
        <li>Type 0 over the surplus. Leo offers each price that can close the gap; point at one to see it.</li>
        <li>Coffee is not among them, since it would have to cost less than its room allows.
          Widen that, and try again.</li>
        <li>Invite more guests, or type over a price or a total.</li>
      </ol>
    </aside>
    <style>
      body { margin: 0; background: #fff; color: #20232b; font: 15px/1.5 system-ui, sans-serif }
      main { max-width: 36rem; margin: 0 auto; padding: 2rem 1.5rem; font-variant-numeric: tabular-nums }
      h1 { margin: 0; font-size: 1.8rem; letter-spacing: -0.02em }
      p { margin: 0.2rem 0 1rem; color: #5a6070 }
      table { width: 100%; margin-bottom: 0.8rem; border-collapse: collapse; table-layout: fixed }
      th, td { padding: 0.3rem 0.6rem; text-align: right }
      th:first-child, td:first-child { width: 24%; text-align: left }
      th { border-bottom: 1px solid #20232b; color: #5a6070; font-size: 0.8rem; font-weight: 500 }
      th:first-child { color: #20232b; font-size: 1.05rem; font-weight: 700 }
      tfoot td { border-top: 1px solid #dcdfe6; font-weight: 600 }
      .room { color: #666c7c; font-size: 0.8rem; white-space: nowrap }
      .surplus {
        display: flex; justify-content: space-between; padding: 0.6rem; border-radius: 8px; font-size: 1.25rem;
      }
      .surplus { background: #e2f4e8; color: #14592f }
      .short { background: #fde9e6; color: #9c2717 }
      aside { margin-top: 1.5rem; color: #5a6070; font-size: 0.9rem }
      h2 { margin: 0; font-size: 0.8rem; letter-spacing: 0.06em; text-transform: uppercase }
      ol { margin: 0.4rem 0; padding-left: 1.2rem }
    </style>
  </main>

-- A bar chart of a table in a saved page. A number that you edit here changes in that page.

rows = List.nth (Data.tables (Data.html "_harvest.html")) 0

weight = Contract.guard "kilos" (Contract.flat "at least 0" (\n -> n >= 0))

crops =
  rows
    |> List.filter (\row -> row.State == "picked")
    |> List.map (\row -> {name = row.Variety, fruit = row.Fruit, kilos = weight (String.toFloat row.Kilos)})

group fruit =
  let own = List.filter (\crop -> crop.fruit == fruit) crops in
  {fruit = fruit, crops = own, total = List.sum (List.map .kilos own)}

groups =
  crops
    |> List.map .fruit
    |> Set.fromList
    |> Set.toList
    |> List.map group
    |> List.sortBy (\group -> 0 - group.total)

colour = "#b4532a"

largest = List.foldl max 1 (List.map .total groups)

bar i {fruit, total} =
  let width = freeze (round (340 * total / largest)) in
  <g transform=(freeze """translate(70 @(i * 36))""")>
    <text x="-10" y="18" text-anchor="end">@fruit</text>
    <rect width=width height="26" rx="4" fill=colour/>
    <text x=(width + 8) y="18" class="total">@total</text>
  </g>

line crop = <tr><td>@crop.name</td><td>@crop.fruit</td><td>@crop.kilos</td></tr>

main =
  <main>
    <h1>The orchard's harvest</h1>
    <p>Kilos picked so far, by fruit.</p>
    <svg viewBox="""0 0 460 @(List.length groups * 36)""" role="img" aria-label="Kilos by fruit">@(List.indexedMap bar groups)</svg>
    <table>
      <thead><tr><th>Variety</th><th>Fruit</th><th>Kilos</th></tr></thead>
      <tbody>@(List.map line (List.concatMap .crops groups))</tbody>
    </table>
    <aside>
      <h2>Things to try</h2>
      <ol>
        <li>Change a number in the table. Its bar follows, and so does the saved page.</li>
        <li>Make one negative. The contract in line 5 refuses.</li>
        <li>Press F2, put the cursor in <code>groups</code>, and step through its stages.</li>
        <li>Alt+click a variety to see where it comes from.</li>
      </ol>
    </aside>
    <style>
      body { margin: 0; background: #fffdf9; color: #2b231c; font: 16px/1.55 system-ui, sans-serif }
      main { max-width: 34rem; margin: 0 auto; padding: 2.5rem 1.5rem }
      h1 { margin: 0; font-size: 1.9rem; letter-spacing: -0.02em }
      p { margin: 0.4rem 0 1.5rem; color: #6b5d51 }
      svg { width: 100%; font-size: 14px; fill: #2b231c }
      .total { font-weight: 600 }
      table { width: 100%; margin-top: 1rem; border-collapse: collapse; font-size: 0.92rem }
      th, td { padding: 0.3rem 0.5rem; border-bottom: 1px solid #ece3d8; text-align: left }
      th { color: #6b5d51; font-weight: 500 }
      tr > :last-child { text-align: right; font-variant-numeric: tabular-nums }
      aside { margin-top: 2rem; color: #6b5d51; font-size: 0.9rem }
      h2 { margin: 0; font-size: 0.8rem; letter-spacing: 0.06em; text-transform: uppercase }
      ol { margin: 0.4rem 0; padding-left: 1.2rem }
    </style>
  </main>

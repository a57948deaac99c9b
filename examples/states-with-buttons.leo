-- A table whose "+" buttons add rows to the data. A lens does it: see lenses/TableWithButtons.leo.

states =
  [ ["Delaware", "DE", "Dover"]
  , ["Georgia", "GA", "Atlanta"]
  , ["Idaho", "ID", "Boise"]
  , ["Illinois", "IL", "Springfield"]
  , ["Iowa", "IA", "Des Moines"]
  ]

Table = TableWithButtons.new []

-- `wrapData` pairs each row with a flag. A button sets its row's flag, and on the way back that becomes a new row.
rows =
  Table.wrapData states
    |> Table.mapData (\[state, code, capital] -> [state, capital + freeze ", " + code])

stateRow (flag, cells) = Table.tr flag [] [] (List.map (Html.td [] []) cells)

main =
  <main>
    <h1>From Delaware to Kansas</h1>
    <p>Four states are missing. Make room for each with a <b>+</b>, and fill it in.</p>
    <table>
      <thead><tr><th>State</th><th>Capital</th></tr></thead>
      <tbody>@(List.map stateRow rows)</tbody>
    </table>
    <aside>
      <h2>Things to try</h2>
      <ol>
        <li>Press the + beside the first row. The list in the code gains a row of question marks.</li>
        <li>Type Florida, Tallahassee and FL over them. Each goes to its own field.</li>
        <li>Try to change a comma. It is frozen, so that typing beside it never needs a choice.</li>
      </ol>
    </aside>
    <style>
      body { margin: 0; background: #f7faf7; color: #1b2a22; font: 16px/1.55 system-ui, sans-serif }
      main { max-width: 36rem; margin: 0 auto; padding: 2.5rem 1.5rem }
      h1 { margin: 0; font-size: 1.9rem; letter-spacing: -0.02em }
      p { margin: 0.4rem 0 1.5rem; color: #4c6155 }
      table { width: 100%; border-collapse: collapse }
      th, td { padding: 0.6rem 0.9rem; text-align: left; border-bottom: 1px solid #d3e0d7 }
      th { border-bottom: 2px solid #1f6b45; color: #1f6b45 }
      td:first-child { width: 42%; font-weight: 600 }
      button { width: 1.7rem; height: 1.7rem; border: 0; border-radius: 50%; background: #d9ecdf; color: #17573a }
      button { padding: 0; font: 600 1.1rem/1 system-ui, sans-serif }
      button:hover { background: #1f6b45; color: white }
      aside { margin-top: 2rem; color: #4c6155; font-size: 0.9rem }
      h2 { margin: 0; font-size: 0.8rem; letter-spacing: 0.06em; text-transform: uppercase }
      ol { margin: 0.4rem 0; padding-left: 1.2rem }
    </style>
  </main>

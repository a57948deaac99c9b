-- Who sits where at the rowing club dinner.
seatsPerTable = 4

tables =
  [ ("Window", ["Mara", "Teo", "Ines", "Kofi"])
  , ("Fireplace", ["Ravi", "Lotte"])
  , ("Terrace", ["Yuna", "Piet", "Sol"])
  ]

spare guests =
  case seatsPerTable - List.length guests of
    0 -> "Full"
    1 -> "One seat free"
    n -> toString n + " seats free"

card i (place, guests) =
  <div class="table">
    <h3>Table @(i + 1): @place</h3>
    <p>@(String.join ", " guests)</p>
    <small>@(spare guests)</small>
  </div>

headcount = tables |> List.concatMap Tuple.second |> List.length

main =
  <main>
    <h1>Rowing club dinner</h1>
    @(List.indexedMap card tables)
    <p>We are @headcount in all.</p>
  </main>

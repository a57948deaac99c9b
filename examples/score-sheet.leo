-- A score sheet. The bets are data, which you type in the page; the scores follow from them.

players = ["Ada", "Bruno", "Chen", "Dalia"]

-- The bets stand in the order of the players. The teller's stays empty.
rounds =
  [ {truth = "B", bets = ["", "B2", "A1", "C3"]}
  , {truth = "A", bets = ["A3", "", "A2", "B1"]}
  , {truth = "", bets = ["C1", "", "", ""]}
  ]

-- The players take turns. Rounds and seats count from 0.
teller turn = mod turn (List.length players)

-- A bet that is only half typed counts for nothing, and so does a round whose truth is not out yet.
winnings truth bet =
  case Regex.extract "^([ABC])([123])$" (String.toUpperCase (String.trim bet)) of
    Just [story, stake] ->
      if truth == "" then 0
      else if story == String.toUpperCase truth then String.toInt stake
      else 0 - String.toInt stake
    Nothing -> 0

-- The points of each seat in one round. The teller collects the stakes that were lost.
points turn {truth, bets} =
  let won = List.indexedMap (\seat bet -> if seat == teller turn then 0 else winnings truth bet) bets
      lost = List.sum (List.map (min 0) won)
  in
  List.indexedMap (\seat own -> if seat == teller turn then 0 - lost else own) won

totals = List.foldl (List.map2 (+)) (List.map (always 0) players) (List.indexedMap points rounds)

-- Without this, typing over a score would rewrite a stake.
computed = Update.freezeWhen True (always "Scores are computed. Change a bet, or the truth.")

addRound rounds = rounds ++ [{truth = "", bets = List.map (always "") players}]

addPlayer (players, rounds) =
  (players ++ ["Guest"], List.map (\round -> {round | bets = round.bets ++ [""]}) rounds)

-- The style sheet shows `data-points`, so that a cell's only text is its bet.
betCell isTeller bet won =
  let sign = if won > 0 then "+" else "" in
  <td class=(if isTeller then "teller" else "bet") data-points=(computed (sign + toString won))>@bet</td>

roundRow turn round =
  let won = points turn round
      cell seat bet = betCell (seat == teller turn) bet (nth won seat)
  in
  <tr><td class="truth">@round.truth</td>@(List.indexedMap cell (Update.sizeFreeze round.bets))</tr>

totalCell total =
  <td class=(if Just total == List.maximum totals then "leads" else "trails")>@total</td>

main =
  <main>
    <h1>Tall Tales</h1>
    <p>
      The teller tells three stories, A, B and C, of which one is true. The others bet 1 to 3 points on it: B2 is two
      points on story B. A right bet wins its stake. A wrong one pays it to the teller.
    </p>
    <table>
      <thead><tr><th>Truth</th>@(List.map (\name -> <th>@name</th>) (Update.sizeFreeze players))</tr></thead>
      <tbody>@(List.indexedMap roundRow rounds)</tbody>
      <tfoot><tr><th>Score</th>@(List.map totalCell (computed totals))</tr></tfoot>
    </table>
    @(Html.button "Next round" "Add a round" rounds addRound)
    @(Html.button "New player" "Add a player" (players, rounds) addPlayer)
    <aside>
      <h2>Things to try</h2>
      <ol>
        <li>Finish the third round: type bets for Bruno and Dalia, and then the truth.</li>
        <li>Put your own names at the top, and play another round.</li>
        <li>Try to improve your score by typing over it.</li>
      </ol>
    </aside>
    <style>
      body { margin: 0; background: #14322c; color: #f3eedd; font: 16px/1.55 system-ui, sans-serif }
      main { max-width: 38rem; margin: 0 auto; padding: 2.2rem 1.5rem }
      h1 { margin: 0; color: #f2c866; font: italic 700 2.4rem/1.2 Georgia, serif }
      p, aside { color: #bccfc5; font-size: 0.9rem }
      table { width: 100%; margin: 1.2rem 0 0.9rem; border-spacing: 4px; table-layout: fixed; text-align: center }
      td { position: relative; height: 2.9rem; border-radius: 6px; background: #1f473f; font-weight: 600 }
      td::after {
        content: attr(data-points); position: absolute; top: 1px; right: 6px; color: #9be3ae; font-size: 0.72rem;
      }
      td[data-points^="-"]::after { color: #ffb0a0 }
      td[data-points="0"]::after { content: none }
      .truth { background: #f3eedd; color: #14322c }
      .teller { background: none; box-shadow: inset 0 0 0 1px #35635a }
      .teller::before { content: "tells "; color: #a3bab0; font-size: 0.85rem; font-style: italic; font-weight: 400 }
      tfoot td { background: none; font-size: 1.5rem }
      tfoot .leads { background: #f2c866; color: #14322c }
      button { padding: 0.4rem 1rem; border: 1px solid #f2c866; border-radius: 2rem; background: none; color: #f2c866 }
      button { font: inherit; cursor: pointer }
      button:hover { background: #f2c866; color: #14322c }
      aside { margin-top: 2rem }
      h2 { margin: 0; font-size: 0.8rem; letter-spacing: 0.06em; text-transform: uppercase }
      ol { margin: 0.4rem 0; padding-left: 1.2rem }
    </style>
  </main>

{- Three points for a win,
   one for a draw. -}
teams =
  [ {name = "Rovers", won = 7, drawn = 2}
  , {name = "United", won = 4, drawn = 5}
  , {name = "Athletic", won = 9, drawn = 1}
  , {name = "Wanderers", won = 2, drawn = 3}
  ]

points team = 3 * team.won + team.drawn

table = List.reverse (List.sortBy points teams)

row rank team =
  <tr><td>@(rank + 1)</td><th>@team.name</th><td>@team.won</td><td>@team.drawn</td><td>@(points team)</td></tr>

main =
  <div>
    <h2>Sunday league</h2>
    <table>
      <tr><th>Place</th><th>Team</th><th>Won</th><th>Drawn</th><th>Points</th></tr>
      @(List.indexedMap row table)
    </table>
  </div>

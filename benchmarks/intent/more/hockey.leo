-- A hockey table, with points worked out from wins and draws.
teams =
  [ {club = "Millbrook", won = 5, drawn = 1, lost = 3}
  , {club = "Eastgate", won = 7, drawn = 2, lost = 0}
  , {club = "Harbour Town", won = 2, drawn = 2, lost = 5}
  , {club = "Old Quarry", won = 3, drawn = 1, lost = 5}
  ]

points t = 3 * t.won + t.drawn

ranked = teams |> List.sortBy points |> List.reverse

row i t =
  <tr class=(if i == 0 then "leader" else "chaser")>
    <td>@(i + 1)</td>
    <td>@t.club</td>
    <td>@(t.won + t.drawn + t.lost)</td>
    <td>@t.won</td>
    <td><b>@(points t)</b></td>
  </tr>

heading h = <th>@h</th>

main =
  <table>
    <caption>County hockey, second division</caption>
    <tr>@(List.map heading ["Pos", "Club", "Played", "Won", "Points"])</tr>
    @(List.indexedMap row ranked)
  </table>

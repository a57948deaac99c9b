-- Scores from quiz night, round by round.
rounds = ["History", "Music", "Pictures"]

teams =
  [ {name = "The Know-Nots", scores = [6, 9, 7]}
  , {name = "Table Nine", scores = [8, 10, 8]}
  , {name = "Late Again", scores = [4, 5, 10]}
  ]

total team = List.sum team.scores
best = teams |> List.map total |> List.maximum |> Maybe.withDefault 0

score n = if n == 10 then <td class="perfect"><b>@n</b></td> else <td>@n</td>

row team =
  <tr>
    <td>@team.name@(if total team == best then " 🏆" else "")</td>
    @(List.map score team.scores)
    <td>@(total team)</td>
  </tr>

main =
  <div>
    <h1>Thursday quiz</h1>
    <table>
      <tr>@(List.map (\h -> <th>@h</th>) (["Team"] ++ rounds ++ ["Total"]))</tr>
      @(List.map row teams)
    </table>
  </div>

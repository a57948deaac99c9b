-- The next trains from a small station.
type Running = OnTime | Late Int | Cancelled

station = "Wexcombe Junction"
shown = 4

trains =
  [ {time = "08:42", to = "Northport", platform = 2, running = Late 6}
  , {time = "08:15", to = "Ashby Sands", platform = 1, running = OnTime}
  , {time = "09:30", to = "Northport", platform = 2, running = OnTime}
  , {time = "08:58", to = "Coldwell", platform = 3, running = Cancelled}
  , {time = "09:15", to = "Ashby Sands", platform = 1, running = OnTime}
  ]

remark running =
  case running of
    OnTime -> <td>On time</td>
    Late minutes -> <td style="color: orange">@minutes min late</td>
    Cancelled -> <td style="color: red">Cancelled</td>

row t =
  <tr><td>@t.time</td><td>@t.to</td><td>@(if t.running == Cancelled then "–" else t.platform)</td>@(remark t.running)</tr>

main =
  <div>
    <h1>Departures from @station</h1>
    <table>
      <tr><th>Time</th><th>To</th><th>Platform</th><th>Expected</th></tr>
      @(trains |> List.sortBy .time |> List.take shown |> List.map row)
    </table>
  </div>

-- Cable car departures, from the first ride and the interval
firstRide = { hour = 8, minute = 30 }
interval = 40
rides = 6

stations = [("Valley", 0), ("Pine Halt", 7), ("Summit", 16)]

twoDigits n = if n < 10 then "0" ++ toString n else toString n
showTime t = twoDigits (t // 60) ++ "." ++ twoDigits (mod t 60)

departures =
  List.range 0 (rides - 1)
    |> List.map (\i -> firstRide.hour * 60 + firstRide.minute + i * interval)

stationRow (name, offset) =
  <tr><th align="left">@name</th>@(List.map (\t -> <td>@(showTime (t + offset))</td>) departures)</tr>

main =
  <div>
    <h1>Morning rides to the summit</h1>
    <p>A cabin leaves every @interval minutes, wind permitting.</p>
    <table cellpadding="6">@(List.map stationRow stations)</table>
  </div>

-- This week's screenings, with a menu to pick the day
dayIndex = 1

week =
  [ ("Friday", [ { film = "The Salt Road", cert = "12A", times = ["17:30", "20:15"] } ])
  , ("Saturday",
      [ { film = "Otter Trouble", cert = "U", times = ["11:00", "13:30"] }
      , { film = "The Salt Road", cert = "12A", times = ["16:00", "19:00"] }
      , { film = "Night Ward", cert = "18", times = ["21:45"] } ])
  , ("Sunday", [ { film = "Otter Trouble", cert = "U", times = ["14:00"] } ])
  ]

(dayName, screenings) = nth week dayIndex

time t = <span style="border: 1px solid; padding: 2px 6px; margin-right: 4px">@t</span>

screening s =
  <div>
    <h3>@s.film <small>(@s.cert)</small></h3>
    <p>@(map time s.times)</p>
  </div>

main =
  <div>
    <h1>The Regal</h1>
    @(Html.select [] (map fst week) dayIndex)
    <h2>Showing on @dayName</h2>
    @(map screening screenings)
  </div>

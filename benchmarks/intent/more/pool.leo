sessions =
  [ ("Monday", [("07:00", "Lane swimming"), ("18:00", "Club night")])
  , ("Tuesday", [("10:00", "Parents and babies")])
  , ("Friday", [("07:00", "Early birds"), ("12:00", "Over sixties"), ("19:00", "Water polo")])
  ]

session (start, what) = <tr><td>@start</td><td>@what</td></tr>

day (name, list) =
  <div>
    <h2>@name</h2>
    <table>@(map session list)</table>
  </div>

<div id="timetable">
  <h1>Pool timetable</h1>
  @(map day sessions)
  <p><strong>Note:</strong> the small pool is closed in August.</p>
</div>

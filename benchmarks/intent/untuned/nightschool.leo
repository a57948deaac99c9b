-- The evening class timetable of an adult education centre, grouped by day.
days = ["Monday", "Tuesday", "Wednesday", "Thursday"]

classes =
  [ {day = "Monday", time = "19:30", name = "Beginners' Italian", room = "B2", places = 4}
  , {day = "Thursday", time = "18:00", name = "Upholstery", room = "Workshop", places = 0}
  , {day = "Monday", time = "18:00", name = "Spreadsheets without fear", room = "A1", places = 9}
  , {day = "Tuesday", time = "19:00", name = "Life drawing", room = "Studio", places = 1}
  , {day = "Thursday", time = "19:15", name = "Trace your family tree", room = "A1", places = 6}
  ]

availability n =
  if n == 0 then <span style="color: crimson">Full</span>
  else if n == 1 then <span style="color: darkorange">Last place</span>
  else <span>@n places left</span>

showClass c = <li>@c.time <b>@c.name</b> (@c.room): @(availability c.places)</li>

showDay day =
  let today = List.sortBy .time (List.filter (\c -> c.day == day) classes) in
  <div>
    <h2>@day</h2>
    @(if List.isEmpty today then <p>No classes.</p> else <ul>@(List.map showClass today)</ul>)
  </div>

main =
  <div>
    <h1>Evenings at the Larkin Street Centre</h1>
    <p>The spring term starts on 13 January and runs for ten weeks.</p>
    @(List.map showDay days)
  </div>

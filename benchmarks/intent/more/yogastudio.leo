-- Weekly classes at the yoga studio
days = ["Monday", "Wednesday", "Thursday", "Saturday"]

classes =
  [ { day = "Monday", at = "07:00", style = "Vinyasa", spaces = 6 }
  , { day = "Monday", at = "18:30", style = "Beginners", spaces = 0 }
  , { day = "Wednesday", at = "12:15", style = "Chair yoga", spaces = 9 }
  , { day = "Saturday", at = "09:30", style = "Ashtanga", spaces = 2 }
  , { day = "Saturday", at = "16:00", style = "Yin", spaces = 11 }
  ]

dropIn = 12

availability n =
  if n == 0 then <b style="color: red">Full</b>
  else if n < 3 then <b>Only @n left</b>
  else <span>@n spaces</span>

viewDay day =
  let today = List.filter (\c -> c.day == day) classes in
  <div class="day">
    <h3>@day</h3>
    @(if List.isEmpty today then [<p>No classes</p>]
      else List.map (\c -> <p>@c.at @c.style: @availability(c.spaces)</p>) today)
  </div>

main =
  <div>
    <h1>Still Point Yoga</h1>
    @(List.map viewDay days)
    <p>Drop in for €@dropIn, or buy ten classes for €@(dropIn * 9).</p>
  </div>

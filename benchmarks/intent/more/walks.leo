-- Walks from the village, with a grade and a time for each.
pace = 4

walks =
  [ {name = "Mill pond loop", km = 4, climb = 30, via = ["church", "mill", "green"]}
  , {name = "Beacon ridge", km = 14, climb = 520, via = ["quarry", "beacon", "high farm"]}
  , {name = "River and back", km = 8, climb = 140, via = ["ford", "weir"]}
  ]

grade walk =
  if walk.climb > 400 then "hard"
  else if walk.km > 6 then "moderate"
  else "easy"

card walk =
  let
    level = grade walk
    time = walk.km / pace
  in
  <div class=("walk " + level)>
    <h2>@walk.name <small>@(String.toUpper level)</small></h2>
    <p>@walk.km km, @walk.climb m of climbing, about @time @(if time == 1 then "hour" else "hours")</p>
    <p>@(String.join " → " walk.via)</p>
  </div>

main = <div><h1>Walks from the door</h1>@(List.map card walks)</div>

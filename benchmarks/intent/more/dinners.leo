-- This week's dinners, and the shopping they need.
plan =
  [ {day = "Monday", meal = "Lentil soup", needs = ["lentils", "onions", "carrots"]}
  , {day = "Tuesday", meal = "Omelette", needs = ["eggs", "cheese"]}
  , {day = "Wednesday", meal = "Fried rice", needs = ["rice", "eggs", "onions", "peas"]}
  ]

cupboard = ["rice", "lentils"]

unique xs =
  case xs of
    [] -> []
    x :: rest -> x :: unique (List.filter (\y -> y /= x) rest)

shopping =
  plan |> List.concatMap .needs |> unique |> List.filter (\x -> not (List.member x cupboard))

main =
  <div>
    <h1>Dinners this week</h1>
    <dl>@(List.concatMap (\d -> [<dt>@d.day</dt>, <dd>@d.meal</dd>]) plan)</dl>
    <h2>@(List.length shopping) things to buy</h2>
    <ul>@(List.map (\x -> <li>@x</li>) shopping)</ul>
    <p>We already have @(String.join ", " cupboard).</p>
  </div>

-- A chess club's standings, counted from the games played.
players = ["Ilse", "Omar", "Petra", "Quinn"]

games =
  [ {white = "Ilse", black = "Omar", winner = Just "Omar"}
  , {white = "Petra", black = "Quinn", winner = Nothing}
  , {white = "Omar", black = "Petra", winner = Just "Omar"}
  , {white = "Quinn", black = "Ilse", winner = Just "Ilse"}
  ]

earned player game =
  case game.winner of
    Nothing -> 0.5
    Just w -> if w == player then 1 else 0

score player =
  games
    |> List.filter (\g -> g.white == player || g.black == player)
    |> List.map (earned player)
    |> List.sum

standing player = <li><b>@player</b> on @(score player)</li>

result g =
  <li>@g.white v @g.black: @(g.winner |> Maybe.map (\w -> w + " won") |> Maybe.withDefault "drawn")</li>

main =
  <div>
    <h1>Winter ladder</h1>
    <ol>@(players |> List.sortBy (\p -> negate (score p)) |> List.map standing)</ol>
    <h2>Games so far</h2>
    <ul>@(List.map result games)</ul>
  </div>

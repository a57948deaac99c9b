-- Watering notes for whoever minds the flat.
sitter = "Jo"

plants =
  [ {name = "Fern", room = "bathroom", every = 2, note = Just "Mist the leaves too"}
  , {name = "Cactus", room = "study", every = 21, note = Nothing}
  , {name = "Basil", room = "kitchen", every = 1, note = Just "Help yourself"}
  , {name = "Rubber plant", room = "hall", every = 7, note = Nothing}
  ]

often days =
  if days == 1 then "every day"
  else if days == 7 then "once a week"
  else "every " + toString days + " days"

plant p =
  <li>
    <b>@p.name</b> in the @p.room, @(often p.every)
    @(case p.note of
        Just note -> <small>@note</small>
        Nothing -> [])
  </li>

main =
  <div>
    <h1>Thank you, @sitter!</h1>
    <p>The thirstiest come first.</p>
    <ul>@(plants |> List.sortBy .every |> List.map plant)</ul>
  </div>

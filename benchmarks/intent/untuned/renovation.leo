-- A room-by-room checklist for doing up a house, with who is doing each job.
trades = Dict.fromList [("us", "Ourselves"), ("pl", "Gwen the plasterer"), ("ti", "Arlo the tiler")]

rooms =
  [ { room = "Kitchen"
    , tasks = [(Done, "Strip the wallpaper", "us"), (Done, "Skim the ceiling", "pl"), (Todo, "Lay the floor", "ti")]
    }
  , { room = "Bathroom"
    , tasks = [(Stuck "tiles are late", "Tile the shower", "ti"), (Todo, "Hang the mirror", "us")]
    }
  , { room = "Hall"
    , tasks = [(Done, "Sand the stairs", "us")]
    }
  ]

isDone (state, _, _) = state == Done

task (state, what, code) =
  let who = Dict.get code trades |> Maybe.withDefault "Nobody yet" in
  case state of
    Done -> <li><s>@what</s></li>
    Todo -> <li>@what &mdash; @who</li>
    Stuck why -> <li>@what &mdash; @who <mark>On hold: @why</mark></li>

panel {room, tasks} =
  let done = List.length (List.filter isDone tasks) in
  <fieldset>
    <legend>@room (@done of @(List.length tasks))</legend>
    <progress value=done max=(List.length tasks)></progress>
    <ul>@(List.map task tasks)</ul>
  </fieldset>

main =
  <div>
    <h1>Doing up number 14</h1>
    <p>We want the dust sheets gone by <b>midsummer</b>.</p>
    @(List.map panel rooms)
  </div>

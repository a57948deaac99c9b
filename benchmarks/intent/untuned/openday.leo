-- The programme for a fire station's open day, with each start worked out from the lengths.
opens = 10 * 60

events =
  [ ("Welcome from the watch manager", 15)
  , ("Ladder rescue from the drill tower", 40)
  , ("Meet Biscuit, the search dog", 30)
  , ("Lunch in the engine bay", 60)
  , ("Children's hose contest", 45)
  ]

clock m = toString (m // 60) + ":" + String.padLeft 2 "0" (toString (mod m 60))

starts = List.scanl (\(_, mins) t -> t + mins) opens events
closes = opens + List.sum (List.map Tuple.second events)

slot start (what, mins) =
  [ <dt style="font-weight: bold">@(clock start)</dt>
  , <dd>@what <small>(@mins minutes)</small></dd>
  ]

main =
  <div style="border: 4px solid firebrick; padding: 16px">
    <h1>Open day at Cobden Road Fire Station</h1>
    <p>Sunday 8 June, from @clock(opens) to @clock(closes). Entry is free.</p>
    <dl>@(List.concat (List.map2 slot starts events))</dl>
    <p><em>If the bells go, please stand behind the yellow line.</em></p>
  </div>

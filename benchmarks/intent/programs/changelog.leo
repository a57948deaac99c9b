type Change = Added String | Fixed String

releases =
  [ ("2.1", [Added "Dark theme", Fixed "Crash on empty folders", Fixed "Slow start"])
  , ("2.0", [Added "Shared albums", Added "Keyboard shortcuts"])
  , ("1.4", [Fixed "Wrong dates in exports"])
  ]

change c =
  case c of
    Added what -> <li class="added">New: @what</li>
    Fixed what -> <li class="fixed">Mended: @what</li>

release (version, changes) =
  [ <h2>Version @version</h2>
  , <ul>@(List.map change changes)</ul>
  ]

main = <div><h1>What changed</h1>@(List.concatMap release releases)</div>

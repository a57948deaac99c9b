-- Song sheet for the ukulele group: chords in square brackets are shown in bold
song = { title = "Down to the Harbour", capo = 2 }

verses =
  [ [ "[C]Morning on the [F]water, [C]gulls above the [G]bay"
    , "[Am]Nets are on the [F]quayside, [G]boats are on their [C]way" ]
  , [ "[F]Row, row, [C]row me home"
    , "[G]Down to the harbour [C]wall" ]
  ]

chordPattern = "\\[(\\w+)\\]"

chords =
  List.concat verses
    |> List.concatMap (Regex.find chordPattern)
    |> List.map (\m -> nth m 1)
    |> List.foldl (\c seen -> if List.member c seen then seen else seen ++ [c]) []

line words =
  Html.replace chordPattern (\m -> [<sup><b>@(nth m.group 1)</b></sup>]) <div>@words</div>

verse lines = <div style="margin-bottom: 1em">@(List.map line lines)</div>

main =
  <div>
    <h1>@song.title</h1>
    <p>Capo @song.capo. You will need @(String.join ", " chords).</p>
    @(List.map verse verses)
  </div>

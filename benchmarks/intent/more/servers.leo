-- A status page for our services.
type State = Up | Slow Int | Down String

services =
  [ ("Website", Up)
  , ("Search", Slow 900)
  , ("Payments", Up)
  , ("Email", Down "The provider is moving us to a new machine")
  ]

describe state =
  case state of
    Up -> {colour = "green", text = "Working"}
    Slow ms -> {colour = "orange", text = "Slow, about " + toString ms + " ms"}
    Down why -> {colour = "red", text = "Down. " + why}

row (name, state) =
  let look = describe state in
  <li><span style=[["color", look.colour]]>●</span> <b>@name</b> @look.text</li>

troubled = List.filter (\(_, state) -> state /= Up) services

main =
  <div>
    <h1>@(if List.isEmpty troubled then "All is well" else "Some things need attention")</h1>
    <p>@(List.length troubled) of @(List.length services) services affected.</p>
    <ul>@(List.map row services)</ul>
  </div>

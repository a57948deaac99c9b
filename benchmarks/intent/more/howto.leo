tool = "a flat screwdriver"

steps =
  [ "Turn off the water."
  , """Prise off the cap with @tool."""
  , "Replace the washer."
  , "Put " + "everything back."
  ]

tips = ["Put the plug in first", "Lay the parts out in order"]

list tag items = <@tag>@(List.map (\i -> <li>@i</li>) items)</@>

main =
  <article>
    <h1>Mend a dripping tap</h1>
    <p>You need @tool and ten minutes.</p>
    @(list "ol" steps)
    <h3>Tips</h3>
    @(list "ul" tips)
  </article>

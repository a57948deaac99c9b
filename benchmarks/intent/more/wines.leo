wines =
  [ ("Red", [{name = "Rioja", year = 2019, glass = 7}, {name = "Barbera", year = 2021, glass = 6.5}])
  , ("White", [{name = "Albariño", year = 2022, glass = 8}])
  ]

wine w = <li>@w.name <small>@w.year</small> <span class="glass">@w.glass</span></li>

main =
  <section class="wines">
    <h1>By the glass</h1>
    @(List.map (\(colour, list) -> <div><h2>@colour</h2><ul>@(List.map wine list)</ul></div>) wines)
    <p>Bottles are on the <a href="/cellar">cellar list</a>.</p>
  </section>

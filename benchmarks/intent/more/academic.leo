me = "the author"

papers =
  [ {title = "Tides in narrow bays", venue = "Coastal Notes", year = 2023}
  , {title = "A cheap wave buoy", venue = "Field Methods", year = 2021}
  , {title = "Sand on the move", venue = "Coastal Notes", year = 2020}
  ]

paper p = <li><i>@p.title</i>. @p.venue, @p.year.</li>

interests = ["Estuaries", "Sediment", "Open hardware"]

main =
  <main>
    <h1>Research</h1>
    <p>Selected work by @me.</p>
    <h2>Papers</h2>
    <ol>@(List.map paper papers)</ol>
    <h2>Interests</h2>
    <ul>@(List.map (\topic -> <li>@topic</li>) interests)</ul>
  </main>

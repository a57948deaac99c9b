-- An electrician's one-page CV.
me =
  { name = "Danuta Kerrigan"
  , title = "Approved electrician"
  , town = "Eastwold"
  , skills = ["Rewiring", "Fault finding", "Car chargers", "Fire alarms"]
  }

jobs =
  [ { firm = "Brightwire Ltd", role = "Site lead", from = 2020, to = Nothing
    , did = ["Run a crew of five", "Wired two new primary schools"] }
  , { firm = "Colley and Sons", role = "Electrician", from = 2015, to = Just 2020
    , did = ["Looked after 300 rented homes", "Covered night call-outs"] }
  , { firm = "Eastwold Docks", role = "Apprentice", from = 2011, to = Just 2015
    , did = ["Serviced crane motors"] }
  ]

years job = toString job.from ++ " to " ++ Maybe.withDefault "now" (Maybe.map toString job.to)

viewJob job =
  <div class="job">
    <h3>@job.role, @job.firm <span class="when">@(years job)</span></h3>
    <ul>@(List.map (\d -> <li>@d</li>) job.did)</ul>
  </div>

main =
  <html>
    <head>
      <title>@me.name</title>
      <style>body { font-family: Arial; margin: 3em } .when { float: right; color: gray }</style>
    </head>
    <body>
      <h1>@me.name</h1>
      <p>@me.title in @me.town, with my own van and tools.</p>
      <h2>Work</h2>
      @(List.map viewJob jobs)
      <h2>Skills</h2>
      <p>@(String.join " · " me.skills)</p>
    </body>
  </html>

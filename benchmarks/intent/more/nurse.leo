-- A one-page CV for a nurse.
me = {name = "Odile Varnham", role = "Staff nurse", town = "Norwich", email = "odile@example.org"}

jobs =
  [ {post = "Senior staff nurse", place = "Riverside Hospital", start = 2021, end = Nothing}
  , {post = "Staff nurse", place = "Elm Ward Hospice", start = 2017, end = Just 2021}
  , {post = "Care assistant", place = "Larch House", start = 2014, end = Just 2017}
  ]

skills = ["Wound care", "Triage", "Mentoring students"]

years job =
  toString job.start + "–" + (job.end |> Maybe.map toString |> Maybe.withDefault "now")

jobLine job =
  [<dt>@(years job)</dt>, <dd><b>@job.post</b>, @job.place</dd>]

main =
  <div class="cv">
    <h1>@me.name</h1>
    <p>@me.role in @me.town · <a href=("mailto:" + me.email)>@me.email</a></p>
    <h2>Experience</h2>
    <dl>@(List.concatMap jobLine jobs)</dl>
    <h2>Skills</h2>
    <p>@(String.join " · " skills)</p>
  </div>

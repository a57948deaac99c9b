-- CV for ambulance service applications
applicant = { name = "Isolde Farrowgate", email = "isolde@example.org", city = "Dundee" }

work =
  [ { title = "Paramedic", employer = "Tayside Response", start = 2020, end = 2025
    , duties = ["Led a crew of two on night shifts", "Mentored student paramedics"] }
  , { title = "Care assistant", employer = "Rowan House", start = 2016, end = 2020
    , duties = ["Looked after twelve residents", "Kept the medication records"] }
  ]

certificates = [("Advanced life support", 2024), ("Emergency driving", 2021)]

section title content = <section><h2 style="color: darkgreen">@title</h2>@content</section>

job j =
  <div>
    <h3>@j.title, @j.employer</h3>
    <p>@j.start to @j.end (@(j.end - j.start) years)</p>
    <ul>@(List.map (\d -> <li>@d</li>) j.duties)</ul>
  </div>

main =
  <div>
    <h1>@applicant.name</h1>
    <p>@applicant.city · <a href=("mailto:" + applicant.email)>@applicant.email</a></p>
    @(section "Experience" (List.map job work))
    @(section "Certificates" (List.map (\(c, year) -> <p>@c, @year</p>) certificates))
  </div>

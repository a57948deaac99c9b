me = {name = "Sample Applicant", title = "Structural engineer", email = "hello@example.org", city = "Ghent"}

jobs = [
  (2019, 2024, "Lead engineer", "Bridge Works"),
  (2015, 2019, "Site engineer", "Harbour Authority"),
  (2013, 2015, "Trainee", "City Survey Office")
]

skills = ["Steel design", "Load testing", "Python", "Dutch and French"]

job (from, until, role, employer) =
  <tr><td>@from–@until</td><td><b>@role</b> at @employer</td></tr>

part heading body = <section><h2>@heading</h2>@body</section>

main =
  <article style="max-width: 40em; margin: auto">
    <header>
      <h1>@me.name</h1>
      <p>@me.title, based in @me.city</p>
      <a href=("mailto:" + me.email)>@me.email</a>
    </header>
    @(part "Profile" <p>I design bridges that are <em>easy</em> to inspect and cheap to keep.</p>)
    @(part "Experience" <table>@(List.map job jobs)</table>)
    @(part "Skills" <p>@(String.join ", " skills)</p>)
  </article>

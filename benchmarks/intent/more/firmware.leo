-- Release notes for a thermostat, newest first.
product = "Hearth Mini"

releases =
  [ {version = "1.0.0", date = "3 March", notes = ["First release"]}
  , {version = "1.1.0", date = "18 May", notes = ["Holiday mode", "A dimmer night screen"]}
  , {version = "1.1.1", date = "2 June", notes = ["Keeps its schedule after a power cut"]}
  ]

release i r =
  <section id=("v" + r.version)>
    <h2>@r.version @(if i == 0 then [<mark>latest</mark>] else [])</h2>
    <p class="date">Released on @r.date</p>
    <ul>@(List.map (\note -> <li>@note</li>) r.notes)</ul>
  </section>

main =
  <article>
    <h1>@product firmware</h1>
    <p>Your @product updates itself overnight.</p>
    @(releases |> List.reverse |> List.indexedMap release)
  </article>

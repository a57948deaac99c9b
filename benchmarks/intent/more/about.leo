company = "Fernhill Seeds"
founded = 1987

section title paragraphs =
  <section>
    <h2>@title</h2>
    @(List.map (\text -> <p>@text</p>) paragraphs)
  </section>

main =
  <main>
    <h1>About @company</h1>
    @(section "Our story" ["We began on a kitchen table.", """Since @founded we have kept old kinds alive."""])
    @(section "Our fields" ["Twelve acres, all open pollinated."])
    <address>@company, Fernhill Lane</address>
  </main>

titles = ["Low tide", "Lanterns", "Long way round"]
lengths = ["3:12", "4:05", "2:48"]

Ui =
  { heading text = <h2 class="title">@text</h2>
  , note text = <p class="note">@text</p>
  }

track title length = <li>@title <span class="time">@length</span></li>

main =
  <div>
    @(Ui.heading "Side one")
    <ol>@(List.map2 track titles lengths)</ol>
    @(Ui.note "Recorded live in one afternoon.")
    @(Ui.note "Play it loud.")
  </div>

item = {name = "Trail lamp", price = 49, colour = "orange"}

specs = [["Weight", "86 g"], ["Battery", "40 hours"], ["Beam", "120 m"]]

spec [label, value] = <div class="spec"><dt>@label</dt><dd>@value</dd></div>

callout text = <aside style="border-left: 3px solid orange; padding: 8px">@text</aside>

main =
  <article>
    <h1>@item.name</h1>
    <p>Light your way for <b>$@item.price</b>, in @item.colour.</p>
    <dl>@(List.map spec specs)</dl>
    @(callout "Ships in two days.")
    @(callout "Five years of warranty.")
  </article>

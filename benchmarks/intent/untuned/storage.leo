-- A self-storage firm's page of unit sizes, shown as cards.
Theme = {
  brand = "#0b6e99"
  faint = "#dddddd"
  corner = "10px"
}

units = [
  {size = "Locker", area = 10, weekly = 7, fits = "A few boxes and a suitcase", popular = False},
  {size = "Box room", area = 35, weekly = 18, fits = "The contents of a studio flat", popular = True},
  {size = "Garage", area = 120, weekly = 44, fits = "Everything from a family house", popular = False}
]

freeWeeks = 4

card u =
  let edge = if u.popular then Theme.brand else Theme.faint
      yearly = u.weekly * (52 - freeWeeks)
  in
  <div style=[["border", "2px solid " + edge], ["border-radius", Theme.corner], ["padding", "16px"]]>
    @(if u.popular then <small>Most people choose this</small> else "")
    <h2>@u.size</h2>
    <p>@u.area sq ft. @(u.fits).</p>
    <p style="font-size: 24px">£@u.weekly a week</p>
    <p>or £@yearly for a year</p>
    <a href="book.html" style=[["color", Theme.brand]]>Reserve a @(String.toLower u.size)</a>
  </div>

main =
  <div style="font-family: system-ui">
    <h1 style=[["color", Theme.brand]]>Squirrel Self Storage</h1>
    <p>Pay for a year and get @freeWeeks weeks free.</p>
    <div style="display: grid; grid-template-columns: 1fr 1fr 1fr; gap: 12px">@(List.map card units)</div>
  </div>

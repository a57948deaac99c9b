-- A bar chart of what the roof panels made this half year
output = [("Jan", 92), ("Feb", 141), ("Mar", 265), ("Apr", 388), ("May", 452), ("Jun", 470)]

tariff = 0.15
barWidth = 40
gap = 10
chartHeight = 180

total = output |> List.map Tuple.second |> List.sum

bar i (month, kwh) =
  let
    x = i * (barWidth + gap)
    h = kwh / 3
  in
  <g>
    <rect x=x y=(chartHeight - h) width=barWidth height=h fill="orange"/>
    <text x=(x + 6) y=(chartHeight + 16)>@month</text>
    <text x=(x + 6) y=(chartHeight - h - 4) font-size="11">@kwh</text>
  </g>

main =
  <figure>
    <h2>Our solar panels</h2>
    <svg width="320" height="210">@(List.indexedMap bar output)</svg>
    <figcaption>@total kWh so far, worth about £@(round (total * tariff)).</figcaption>
  </figure>

town = "Portree"

forecast = [{day = "Mon", sky = "rain", high = 9}, {day = "Tue", sky = "cloud", high = 11}, {day = "Wed", sky = "sun", high = 14}]

fahrenheit celsius = celsius * 2 + 30 -- near enough

card f =
  <div class=("card " + f.sky)>
    <h4>@f.day</h4>
    <img src="""icons/@(f.sky).svg""" alt=f.sky>
    <p>@f.high°C / @(fahrenheit f.high)°F</p>
  </div>

main = <div><h2>Three days in @town</h2><div class="cards">@(List.map card forecast)</div></div>

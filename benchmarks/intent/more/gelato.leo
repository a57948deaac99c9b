-- today's flavours at the ice cream kiosk
flavours = ["Pistachio", "Salted caramel", "Stracciatella", "Coffee"]
sorbets = ["Lemon", "Mango", "Blood orange"]

scoop = 2.5
extraScoop = 1.5

item f = <li>@f</li>
veganItem f = <li>@f <span style="color: green">(vegan)</span></li>

main =
  <div style="background: mistyrose; padding: 20px">
    <h1>Gelato on the Pier</h1>
    <h2>Today we have</h2>
    <ul>
      @(List.map item flavours)
      @(List.map veganItem sorbets)
    </ul>
    <h2>Prices</h2>
    <p>One scoop €@scoop</p>
    <p>Two scoops €@(scoop + extraScoop)</p>
    <p>Three scoops €@(scoop + 2 * extraScoop)</p>
  </div>

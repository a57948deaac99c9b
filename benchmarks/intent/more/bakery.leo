-- The counter list of a bakery, grouped by kind.
crust = "#8a5a2b"

goods =
  [ {name = "Country sourdough", kind = "Bread", price = 4.5, soldOut = False}
  , {name = "Cardamom bun", kind = "Pastry", price = 2.8, soldOut = True}
  , {name = "Dark rye", kind = "Bread", price = 4, soldOut = False}
  , {name = "Lemon drizzle", kind = "Cake", price = 3.2, soldOut = False}
  , {name = "Almond croissant", kind = "Pastry", price = 3, soldOut = False}
  ]

pounds x =
  let pence = round (x * 100) in
  "£" + toString (pence // 100) + "." + String.padLeft 2 "0" (toString (pence % 100))

item g =
  if g.soldOut then <li><s>@g.name</s> sold out</li>
  else <li>@g.name <b>@(pounds g.price)</b></li>

shelf kind =
  <section>
    <h2 style=[["color", crust]]>@kind</h2>
    <ul>@(goods |> List.filter (\g -> g.kind == kind) |> List.map item)</ul>
  </section>

main =
  <div>
    <h1 style=[["border-bottom", "3px solid " + crust]]>On the counter today</h1>
    @(List.map shelf ["Bread", "Pastry", "Cake"])
  </div>

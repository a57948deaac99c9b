-- Things for sale before we move abroad.
seller = {name = "Pia", email = "pia@example.com"}
tagColour = "darkorange"

things =
  [ {what = "Pine bookcase", price = 30, was = Just 45, gone = False}
  , {what = "Floor lamp", price = 12, was = Nothing, gone = True}
  , {what = "Box of jam jars", price = 0, was = Nothing, gone = False}
  , {what = "Sewing machine", price = 55, was = Nothing, gone = False}
  ]

priceTag price = if price == 0 then "Free" else "£" + toString price

card thing =
  <div class="card">
    <h3>@thing.what</h3>
    <b style="""color: @tagColour""">@(priceTag thing.price)</b>
    @(thing.was |> Maybe.map (\old -> [<s>@(priceTag old)</s>]) |> Maybe.withDefault [])
    <a href=("mailto:" + seller.email)>Ask @seller.name</a>
  </div>

main =
  let available = List.filter (\t -> not t.gone) things in
  <div>
    <h1 style="""color: @tagColour""">Everything must go</h1>
    <p>Still here: @(List.length available) of @(List.length things)</p>
    @(List.map card available)
  </div>

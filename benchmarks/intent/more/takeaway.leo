-- A takeaway order, priced from the menu.
prices =
  Dict.fromList [("Pad thai", 9), ("Green curry", 10), ("Jasmine rice", 3), ("Spring rolls", 5)]

order = [("Green curry", 2), ("Jasmine rice", 2), ("Spring rolls", 1)]

freeFrom = 35
deliveryFee = 4

cost (dish, count) = count * Maybe.withDefault 0 (Dict.get dish prices)

food = order |> List.map cost |> List.sum
delivery = if food >= freeFrom then 0 else deliveryFee

line (dish, count) = <li>@count × @dish <span class="price">$@(cost (dish, count))</span></li>

main =
  <div class="receipt">
    <h1>Your order</h1>
    <ul>@(List.map line order)</ul>
    @(if delivery == 0 then <p>Delivery is free.</p>
      else <p>Delivery is $@delivery. Spend $@(freeFrom - food) more and it is free.</p>)
    <p><strong>Total: $@(food + delivery)</strong></p>
  </div>

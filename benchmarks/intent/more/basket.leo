basket =
  [ { name = "Notebook", price = 6, quantity = 2 }
  , { name = "Fountain pen", price = 32, quantity = 1 }
  , { name = "Blue ink", price = 9, quantity = 3 }
  ]

postage = 4
subtotal = List.sum (List.map (\b -> b.price * b.quantity) basket)

line b = <li>@b.quantity × @b.name at $@b.price</li>

main =
  <div>
    <h2>Your basket</h2>
    <ul>@(List.map line basket)</ul>
    <dl>
      <dt>Goods</dt><dd>$@subtotal</dd>
      <dt>Postage</dt><dd>$@postage</dd>
      <dt>To pay</dt><dd><strong>$@(subtotal + postage)</strong></dd>
    </dl>
  </div>

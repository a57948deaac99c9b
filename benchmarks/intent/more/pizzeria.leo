pizzas =
  [ {name = "Margherita", toppings = ["tomato", "mozzarella", "basil"], price = 9}
  , {name = "Funghi", toppings = ["tomato", "mushrooms"], price = 10.5}
  , {name = "Bianca", toppings = ["ricotta", "garlic", "rosemary"], price = 11}
  ]

pizza p =
  <li>
    <h3>@p.name <span class="price">@p.price</span></h3>
    <p>@(String.join ", " p.toppings)</p>
  </li>

main =
  <main>
    <h1>From the oven</h1>
    <ul class="menu">
      @(List.map pizza pizzas)
    </ul>
    <p>Ask for <em>today's special</em>.</p>
  </main>

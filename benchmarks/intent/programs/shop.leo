Theme = {gap = "1rem", sale = "crimson"}

products =
  [ {name = "Canvas tote", price = 18, sale = False, colours = ["sand", "navy"]}
  , {name = "Enamel mug", price = 9, sale = True, colours = ["white"]}
  , {name = "Wool socks", price = 14, sale = False, colours = ["grey", "moss", "rust"]}
  ]

badge p = if p.sale then [<mark style=[["color", Theme.sale]]>On sale</mark>] else []

product p =
  <div class="product" style=[["margin", Theme.gap]]>
    <h3>@p.name</h3>@(badge p)
    <p>Comes in @(String.join " / " p.colours)</p>
    <p>Only $@p.price</p>
  </div>

main = <section><h1>Museum shop</h1>@(List.map product products)<p>Free postage &amp; returns.</p></section>

drinks = [
  ["Espresso", "Short and strong", 2.4],
  ["Flat white", "Double shot, steamed milk", 3.2],
  ["Mint tea", "Fresh leaves", 2.8]
]
cakes = [["Carrot cake", "With walnuts", 3.5], ["Brownie", "Gluten free", 3]]

item [name, about, price] = <tr><td><b>@name</b><br>@about</td><td style="text-align: right">@price €</td></tr>

part title rows = [<h2>@title</h2>, <table>@(List.map item rows)</table>]

main = <div class="menu">
  <h1>Café Linden</h1>
  @(part "Drinks" drinks)
  @(part "Cakes" cakes)
  <p class="small">All prices include tax.</p>
</div>

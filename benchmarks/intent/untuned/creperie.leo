-- The menu board of a crêpe van.
savoury = [
  {name = "La Classique", filling = ["ham", "egg", "cheese"], price = 8, veggie = False},
  {name = "La Forêt", filling = ["mushrooms", "garlic", "cream"], price = 7.5, veggie = True},
  {name = "La Chèvre", filling = ["goat's cheese", "honey", "walnuts"], price = 9, veggie = True}]

sweet = [
  {name = "La Simple", filling = ["lemon", "sugar"], price = 4, veggie = True},
  {name = "La Pomme", filling = ["apple", "salted caramel"], price = 6.5, veggie = True}]

leaf = <sup style="color: green">V</sup>

dish {name, filling, price, veggie} =
  <div style="margin: 8px 0">
    <strong>@name</strong>@(if veggie then [leaf] else [])
    <span style="float: right">@(freeze "€")@price</span>
    <div style="font-size: 14px">@(String.join ", " filling)</div>
  </div>

board heading dishes =
  <section style="flex: 1">
    <h2>@heading</h2>
    @(map dish dishes)
  </section>

main =
  <div style="background: #fdf6e3; padding: 24px">
    <h1 style="text-align: center">Chez Maëlle</h1>
    <div style="display: flex; gap: 32px">
      @(board "Savoury" savoury)
      @(board "Sweet" sweet)
    </div>
    <p>@leaf means vegetarian. The savoury ones are made with buckwheat.</p>
  </div>

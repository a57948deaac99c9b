-- Members pay less.
saving = 5

treatments = [("Cut", 32), ("Cut and colour", 75), ("Blow dry", 20), ("Beard trim", 14)]

row (what, price) =
  <tr><td>@what</td><td>£@price</td><td>£@(price - saving)</td></tr>

main =
  <section>
    <h2>Price list</h2>
    <table border="1">
      <tr><th>Treatment</th><th>Price</th><th>Members</th></tr>
      @(List.map row treatments)
    </table>
    <p>Members save £@saving on every visit.</p>
  </section>

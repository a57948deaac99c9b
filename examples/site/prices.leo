layout = Data.leo "_layout.leo"

-- A spreadsheet. Type over a name or a price in the page, and its cell changes.
goods = Data.csv "_prices.csv"

row item =
  <tr>
    <th scope="row">@item.name</th>
    <td>@item.note</td>
    <td class="price">£@item.price</td>
  </tr>

shelf name =
  <section>
    <h2>@name</h2>
    <table><tbody>@(List.map row (List.filter (\item -> item.shelf == name) goods))</tbody></table>
  </section>

prices =
  <div>
    <h1>Prices</h1>
    <p>Everything is baked on the day. After three o’clock, loaves are half price.</p>
    @(List.map shelf ["Bread", "Pastry", "To take home"])
  </div>

main = layout {meta = {title = "Prices"}, body = [prices]}

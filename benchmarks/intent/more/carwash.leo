-- Hand car wash prices; bigger vehicles cost a bit more
washes = [("Quick rinse", 6), ("Wash and wax", 12), ("Inside and out", 20), ("Full valet", 45)]

suvExtra = 3
vanExtra = 6

priceRow (name, price) =
  <tr>
    <td>@name</td>
    <td>$@price</td>
    <td>$@(price + suvExtra)</td>
    <td>$@(price + vanExtra)</td>
  </tr>

<div>
  <style>
    td, th { padding: 4px 14px; text-align: left }
    h1 { color: #0a66c2 }
  </style>
  <h1>Suds on Fifth</h1>
  <table>
    <tr><th>Wash</th><th>Car</th><th>SUV</th><th>Van</th></tr>
    @(map priceRow washes)
  </table>
  <p>No appointment needed. Every 6th wash is free.</p>
</div>

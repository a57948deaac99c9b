-- Who owes what after a weekend away with friends.
friends = ["Jo", "Malik", "Tess", "Anders"]

spent = [
  {by = "Jo", what = "Bunkhouse, two nights", amount = 180},
  {by = "Malik", what = "Petrol", amount = 56},
  {by = "Tess", what = "Big food shop", amount = 74},
  {by = "Malik", what = "Canoe hire", amount = 90}]

sumOf items = List.foldl (\item acc -> acc + item.amount) 0 items
total = sumOf spent
share = total / List.length friends

money x = freeze "$" + toString x

settle name =
  let paid = sumOf (List.filter (\s -> s.by == name) spent)
      balance = paid - share
  in
  case compare balance 0 of
    GT -> <li style="color: green">@name gets back @money(balance)</li>
    LT -> <li style="color: red">@name owes @money(abs balance)</li>
    EQ -> <li>@name is square</li>

receipt s = <tr><td>@s.what</td><td>@s.by</td><td align="right">@money(s.amount)</td></tr>

main = <body>
<h1>Lake weekend kitty</h1>
<table>@(map receipt spent)</table>
<p>We spent <b>@money(total)</b>, which is @money(share) each.</p>
<h2>Settling up</h2>
<ul>@(map settle friends)</ul>
</body>

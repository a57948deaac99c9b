-- Dental practice fees, built up as a string of HTML
practice = "Millbrook Dental"
discount = 20

fees =
  [ ["Check-up", 48]
  , ["Hygienist", 65]
  , ["White filling", 120]
  , ["Crown", 540]
  ]

row fee =
  let price = nth fee 1 in
  "<tr><td>" + nth fee 0 + "</td><td>£" + toString price + "</td><td>£"
    + toString (round (price * (100 - discount) / 100)) + "</td></tr>"

page = """<h1>@practice</h1>
<p>Members of our plan save @discount% on every treatment.</p>
<table cellpadding="5">
<tr><th>Treatment</th><th>Standard</th><th>Members</th></tr>
@(String.concat (List.map row fees))
</table>
<p>Please give @practice a day's notice if you cannot come.</p>"""

main = Html.div [] [] (Html.parse page)

-- What's in this week's veg box, for the customer email
week = 38
boxPrice = 16

contents =
  [ { veg = "Carrots", amount = "1 kg", farm = "Home Field" }
  , { veg = "Rainbow chard", amount = "1 bunch", farm = "Home Field" }
  , { veg = "Sweetcorn", amount = "2 cobs", farm = "Brook Farm" }
  , { veg = "Plums", amount = "500 g", farm = "Hilltop Orchard" }
  ]

line c = """<li><b>@c.veg</b>, @c.amount <i>from @c.farm</i></li>"""

tip = "Chard stalks take longer than the leaves, so put them in the pan first."

email = """<div>
<h1>Your box for week @week</h1>
<p>There are @(List.length contents) things in your &pound;@boxPrice box:</p>
<ul>@(contents |> List.map line |> String.join "\n")</ul>
<blockquote>@tip</blockquote>
<p>Please leave last week's box on the step.</p>
</div>"""

main = Html.parse email

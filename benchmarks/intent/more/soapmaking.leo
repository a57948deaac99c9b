-- Cold process soap: change the batch weight and the amounts follow
batch = 800

oils =
  [ { oil = "Olive oil", percent = 50 }
  , { oil = "Coconut oil", percent = 30 }
  , { oil = "Shea butter", percent = 15 }
  , { oil = "Castor oil", percent = 5 }
  ]

steps =
  [ "Put on gloves and goggles."
  , "Melt the hard oils and stir in the rest."
  , "Blend with the lye until it thickens."
  , "Pour, cover and leave for two days."
  ]

grams percent = round (batch * percent / 100)

main =
  <article>
    <h1>Everyday soap</h1>
    <p>For @batch g of oils, which makes about @(batch // 80) bars.</p>
    <table>
      @(oils |> List.map (\o ->
        <tr><td>@o.oil</td><td>@o.percent%</td><td>@(grams o.percent) g</td></tr>))
    </table>
    <h2>Method</h2>
    <ol>@(List.map (\s -> <li>@s</li>) steps)</ol>
  </article>

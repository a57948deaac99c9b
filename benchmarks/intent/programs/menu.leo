-- The evening menu. Prices are in euros.
restaurant = "The Copper Pot"

courses =
  [ { title = "Starters"
    , dishes =
        [ {name = "Leek soup", note = "with rye croutons", price = 7}
        , {name = "Smoked trout", note = "horseradish and dill", price = 11.5}
        , {name = "Beet salad", note = "goat cheese, walnuts", price = 9}
        ]
    }
  , { title = "Mains"
    , dishes =
        [ {name = "Braised lamb", note = "white beans, rosemary", price = 24}
        , {name = "Barley risotto", note = "wild mushrooms", price = 18}
        ]
    }
  , { title = "Desserts"
    , dishes =
        [ {name = "Plum tart", note = "served warm", price = 8}
        , {name = "Lemon posset", note = "with shortbread", price = 6.5}
        ]
    }
  ]

dish d = <li><strong>@d.name</strong> <em>@d.note</em> <span class="price">€@d.price</span></li>

course c =
  <section>
    <h2>@c.title</h2>
    <ul>@(List.map dish c.dishes)</ul>
  </section>

main =
  <main>
    <h1>@restaurant</h1>
    <p>Open from Tuesday to Saturday. Please tell us about allergies.</p>
    @(List.map course courses)
    <footer>Thank you for dining at @restaurant.</footer>
  </main>

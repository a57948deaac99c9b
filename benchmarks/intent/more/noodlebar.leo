-- Menu for the noodle bar, with chillies for heat
type alias Dish = { name : String, heat : Int, price : Float }

sections : List (String, List Dish)
sections =
  [ ("Broths",
      [ { name = "Miso ramen", heat = 0, price = 11.5 }
      , { name = "Tom yum", heat = 2, price = 12 }
      , { name = "Laksa", heat = 3, price = 12.8 } ])
  , ("From the wok",
      [ { name = "Yaki udon", heat = 0, price = 10.9 }
      , { name = "Dan dan noodles", heat = 2, price = 11.2 } ])
  ]

money : Float -> String
money amount =
  let pence = round (amount * 100) in
  "£" ++ toString (pence // 100) ++ "." ++ String.padLeft 2 "0" (toString (pence % 100))

viewDish { name, heat, price } =
  <li>@name <span class="heat">@(String.repeat heat "🌶")</span> <b>@(money price)</b></li>

viewSection (title, dishes) =
  [ <h2>@title</h2>, <ul>@(List.map viewDish dishes)</ul> ]

main =
  <main>
    <h1>Slurp</h1>
    @(List.concatMap viewSection sections)
    <small>Add an egg to any bowl for @(money 1.5).</small>
  </main>

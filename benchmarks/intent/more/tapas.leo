-- A tapas menu with dietary marks and a dish of the day.
bar = "La Higuera"
special = "Padrón peppers"
marks = Dict.fromList [("v", "vegetarian"), ("g", "gluten free"), ("n", "has nuts")]

courses =
  [ { title = "Cold"
    , dishes = [("Olives and almonds", 4, ["v", "n"]), ("Anchovies in vinegar", 6, ["g"])] }
  , { title = "Hot"
    , dishes = [("Padrón peppers", 5, ["v", "g"]), ("Ham croquettes", 7, []), ("Garlic prawns", 9, ["g"])] }
  ]

mark code = <abbr title=(Dict.get code marks |> Maybe.withDefault code)>@(String.toUpper code)</abbr>

dish (name, price, codes) =
  <p class=(if name == special then "dish special" else "dish")>@name @(List.map mark codes) <b>@price €</b></p>

course c = <section><h2>@c.title</h2>@(List.map dish c.dishes)</section>

legend = marks |> Dict.toList |> List.map (\(code, meaning) -> String.toUpper code + ": " + meaning)

main =
  <div>
    <h1>@bar</h1>
    <p>Today we recommend the @special.</p>
    @(List.map course courses)
    <footer>@(String.join ", " legend)</footer>
  </div>

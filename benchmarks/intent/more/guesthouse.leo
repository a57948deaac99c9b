-- Welcome card for the guest house, in English or Spanish
language = "en"

english = Dict.fromList
  [ ("welcome", "Welcome"), ("breakfast", "Breakfast"), ("checkout", "Check-out")
  , ("quiet", "Quiet hours"), ("bye", "Enjoy your stay") ]

spanish = Dict.fromList
  [ ("welcome", "Bienvenidos"), ("breakfast", "Desayuno"), ("checkout", "Salida")
  , ("quiet", "Horas de silencio"), ("bye", "Disfrute de su estancia") ]

t key =
  (if language == "es" then spanish else english)
    |> Dict.get key
    |> Maybe.withDefault key

times = [("breakfast", "8:00 - 10:30"), ("checkout", "11:00"), ("quiet", "23:00 - 7:00")]

main =
  <div lang=language>
    <h1>@(t "welcome") · Casa Limonero</h1>
    <dl>@(List.concatMap (\(key, time) -> [<dt>@(t key)</dt>, <dd>@time</dd>]) times)</dl>
    <p><em>@(t "bye")!</em></p>
  </div>

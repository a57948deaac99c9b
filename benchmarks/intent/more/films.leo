films = [{title = "Night Ferry", screen = 1, at = "18:00"}, {title = "The Long Field", screen = 2, at = "18:30"}, {title = "Paper Kites", screen = 1, at = "20:45"}]

cell = Html.td [["padding", "4px"]] []
head = Html.tr [] [] (List.map (Html.th [] []) ["Time", "Film", "Screen"])

row i film =
  Html.tr [["background", List.nth ["white", "linen"] (mod i 2)]] [] [cell film.at, cell film.title, cell (toString film.screen)]

main = Html.div [] [["id", "tonight"]] [Html.h1 [] [] "Tonight", Html.table [] [] ([head] ++ List.indexedMap row films)]

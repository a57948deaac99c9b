-- A dry cleaner's prices, standard and same day.
surcharge = 3
currency = "$"

garments = [("Shirt", 4, True), ("Two-piece suit", 16, True), ("Wool coat", 19, False), ("Duvet", 25, False)]

money n = currency + toString n
cell tag s = [tag, [], [["TEXT", s]]]

row i (garment, price, sameDay) =
  ["tr", [["class", if i % 2 == 0 then "even" else "odd"]],
    [ cell "td" garment
    , cell "td" (money price)
    , cell "td" (if sameDay then money (price + surcharge) else "Not offered")
    ]]

header = ["tr", [], List.map (cell "th") ["Item", "Three days", "Same day"]]

main =
  ["div", [],
    [ cell "h1" "Spotless Cleaners"
    , ["table", [], header :: List.indexedMap row garments]
    , cell "p" ("Same day costs " + money surcharge + " more an item. Drop off before ten.")
    ]]

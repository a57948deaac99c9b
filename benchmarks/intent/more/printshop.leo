-- Print shop price list with bulk discounts
products =
  [ { name = "Business cards", each = 0.2 }
  , { name = "A5 flyers", each = 0.3 }
  , { name = "A3 posters", each = 1.4 }
  , { name = "Stickers", each = 0.5 }
  ]

-- quantity and percent off
tiers = [(50, 0), (250, 10), (1000, 25)]

cellStyle = [["padding", "4px 12px"], ["border-bottom", "1px solid #ddd"]]

quoteFor product (quantity, off) = round (product.each * quantity * (1 - off / 100))

tierHeading (quantity, off) =
  th cellStyle [] (toString quantity + (if off > 0 then " (" + toString off + "% off)" else ""))

productRow product =
  tr [] [] (td cellStyle [] product.name
    :: map (\tier -> td cellStyle [] ("$" + toString (quoteFor product tier))) tiers)

main =
  Html.div [] []
    [ h1 [["color", "darkmagenta"]] [] "Inkwell Copy & Print"
    , table [] [] (tr [] [] (th cellStyle [] "Item" :: map tierHeading tiers) :: map productRow products)
    , p [] [] "Ready in two working days."
    ]

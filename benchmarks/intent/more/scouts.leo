-- Letter to parents about the cub camp
cost = 35
deposit = 10
campsite = "Hollow Oak Wood"

title = Html.h1 [["color", "darkgreen"]] [] "Cub camp, 6 to 8 June"

intro = Html.p [] [] ("This year we are camping at " + campsite + ". Drop off is Friday at 6pm.")

money = Html.p [] [] ("It costs £" + toString cost + ". Please pay £" + toString deposit
  + " now and the other £" + toString (cost - deposit) + " by the end of May.")

kit = Html.ul [] []
  [ Html.li [] [] "Sleeping bag and mat"
  , Html.li [] [] "Torch"
  , Html.li [] [] "Waterproof coat"
  , Html.li [] [] "Plate, bowl and mug"
  ]

warning = Html.p [["font-weight", "bold"]] [] "No phones or sweets please."

main = Html.div [] [] [title, intro, money, Html.h2 [] [] "What to bring", kit, warning]

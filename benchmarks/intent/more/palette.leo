-- Brand colours and type sizes for the style guide
colours = [("Ocean", 205, 70), ("Coral", 12, 85), ("Moss", 110, 35)]
shades = [30, 50, 80]

baseSize = 16
ratio = 1.25

hsl h s l = """hsl(@h, @s%, @l%)"""

swatch h s l =
  Html.span
    [["background", hsl h s l], ["color", if l > 60 then "black" else "white"], ["padding", "12px"], ["display", "inline-block"]]
    [] (toString l)

family (name, h, s) = Html.div [] [] (Html.h3 [] [] name :: List.map (swatch h s) shades)

sample step label =
  let px = toString (round (baseSize * ratio ^ step)) ++ "px" in
  Html.p [["font-size", px]] [] (label ++ ", " ++ px)

main =
  Html.div [] [] <|
    [Html.h1 [] [] "Style guide", Html.h2 [] [] "Colours"]
      ++ List.map family colours
      ++ [Html.h2 [] [] "Type"]
      ++ List.indexedMap sample ["Body", "Subheading", "Heading"]

-- A school office's list of lost property, kept as lines of text.
log = """Blue raincoat, age 8; Playground; waiting
Dinosaur lunch box; Dining hall; claimed
One left wellington; Field; waiting
Glasses in a red case; Music room; waiting
Recorder; Bus shelter; claimed"""

deadline = "the last day of term"

items = String.lines log |> List.map (String.split "; ")

unclaimed = List.filter (\item -> nth item 2 == "waiting") items

el tag children = [tag, [], children]
txt s = ["TEXT", s]

show [thing, place, _] =
  el "li" [el "strong" [txt thing], txt (" (found: " ++ place ++ ")")]

main =
  ["div", [["class", "notice"], ["style", [["font-family", "Verdana"]]]],
    [ el "h1" [txt "Is this yours?"]
    , el "p" [txt (toString (len unclaimed) ++ " things are waiting in the box by the office.")]
    , el "ul" (List.map show unclaimed)
    , ["p", [], [["TEXT", "Anything left after " ++ deadline ++ " goes to the charity shop."]]]
    , ["p", [], [["TEXT", "Please put names in coats!"]]]
    ]]

current = "About"

pages = [["Home", "/"], ["About", "/about"], ["Work", "/work"], ["Contact", "/contact"]]

item [label, url] =
  if label == current then
    ["li", [["class", "here"]], [["TEXT", label]]]
  else
    ["li", [], [["a", [["href", url]], [["TEXT", label]]]]]

paragraph words = ["p", [], [["TEXT", words]]]

main = ["div", [], [
  ["nav", [], [["ul", [], List.map item pages]]],
  ["h1", [["style", [["color", "navy"]]]], [["TEXT", current]]],
  paragraph "We restore wooden boats.",
  paragraph "The yard has stood here since the war."
]]

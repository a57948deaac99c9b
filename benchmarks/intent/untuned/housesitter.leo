-- Notes for a friend who is minding our house, written in Markdown.
sitter = "Robin"
cat = "Pilchard"
back = "Thursday 21st"

chores = [
  "Water the tomatoes in the evening",
  "Move the post off the mat",
  "Empty the dehumidifier when it beeps"]

bullets items = String.join "\n" (List.map (\item -> "- " + item) items)

notes = """# Welcome, @sitter

Thank you for doing this. We are back on **@back**, around teatime.

## The cat

@cat has half a pouch at seven and half at six. She will tell you she has *never* been fed.

## Every day

@(bullets chores)

## If something goes wrong

1. The stopcock is under the kitchen sink.
2. The fuse box is behind the coats.
3. Mrs Ilves next door has a spare key, and knows where @cat hides.
"""

main = <div style="max-width: 600px; margin: auto">@(Html.parse (String.markdown notes))</div>

-- A poster for a missing cat.
cat = {name = "Biscuit", coat = "ginger", age = 4}
street = "Tanner Street"
reward = 50
phone = "07700 900123"

rewardLine =
  if reward > 0 then """<p class="reward">£@reward reward</p>""" else ""

main =
  <div style="text-align: center">@(Html.parse """
<h1>Have you seen @cat.name?</h1>
<p>@cat.name is a @cat.coat cat, @cat.age years old, with <b>one white paw</b>.</p>
<p>He was last seen on @street on Sunday evening. Please look in your shed.</p>
@rewardLine
<h2>Ring @phone</h2>
""")</div>

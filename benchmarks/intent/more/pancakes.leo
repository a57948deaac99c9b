-- A pancake recipe that scales with the number of eaters.
eaters = 3

perPerson =
  [ {amount = 50, unit = "g", what = "plain flour"}
  , {amount = 120, unit = "ml", what = "milk"}
  , {amount = 1, unit = "", what = "egg"}
  ]

steps =
  [ "Whisk everything until smooth."
  , "Rest the batter for half an hour."
  , "Fry thinly in a hot buttered pan."
  ]

ingredient {amount, unit, what} =
  let total = amount * eaters in
  if unit == "" then <li>@total @what@(if total == 1 then "" else "s")</li>
  else <li>@total @unit of @what</li>

main =
  <article>
    <h1>Pancakes for @eaters</h1>
    <ul>@(List.map ingredient perPerson)</ul>
    @(List.indexedMap (\i step -> <p><b>Step @(i + 1).</b> @step</p>) steps)
  </article>

-- Grandad's dumpling recipe, scaled to the number of people eating.
people = 6

-- amounts for one person
ingredients =
  [ (60, "g", "plain flour")
  , (35, "ml", "warm water")
  , (70, "g", "minced pork")
  , (40, "g", "cabbage, shredded")
  , (1, "", "spring onions")
  ]

steps =
  [ <span>Knead the flour and water, then rest the dough for <b>half an hour</b>.</span>
  , <span>Salt the cabbage, squeeze it dry and mix it with the pork and onions.</span>
  , <span>Roll out @(people * 8) thin rounds, fill them and pinch them shut.</span>
  , <span>Boil in batches until they float, and then for <b>three minutes</b> more.</span>
  ]

need (amount, unit, what) = <li>@(amount * people)@unit @what</li>

main =
  <article style="font-family: Palatino, serif">
    <h1>Grandad's dumplings</h1>
    <img src="dumplings.jpg" alt="A tray of folded dumplings" width="320">
    <h3>For @people people</h3>
    <ul>@(List.map need ingredients)</ul>
    <h3>Method</h3>
    <ol>@(List.map (\step -> <li>@step</li>) steps)</ol>
    <blockquote>The ugly ones go to the cook.</blockquote>
  </article>

title = 'Flatbread'

ingredients = [(250, 'g', 'flour'), (150, 'ml', 'yoghurt'), (2, 'tbsp', 'olive oil'), (1, 'tsp', 'salt')]

steps = [
    'Mix everything into a soft dough.',
    'Rest it under a cloth.', -- twenty minutes will do
    'Roll out thin rounds.',
    'Fry in a dry pan until blistered.'
  ]

ingredient (amount, unit, what) = <li>@amount @unit of @what</li>

step i text = <p><b>Step @(i + 1).</b> @text</p>

<article>
  <h1>@title</h1>
  <h2>You need</h2>
  <ul>@(map ingredient ingredients)</ul>
  <h2>Method</h2>
  @(indexedMap step steps)
</article>

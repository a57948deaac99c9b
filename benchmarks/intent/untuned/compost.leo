-- Questions and answers about a street's compost scheme, with the answers in Markdown.
dropOff = "Saturday"

questions =
  [ ( "What can I bring?"
    , "Peelings, tea leaves, eggshells and **plain** cardboard, torn small."
    )
  , ( "What should stay out?"
    , "Meat, dairy and anything cooked. Bags marked *compostable* do not rot here either."
    )
  , ( "When is the gate open?"
    , "Every " + dropOff + " from nine until noon. See [the calendar](calendar.html) for holidays."
    )
  , ( "Do I get any compost back?"
    , "Yes. Each household gets **two sacks** in April."
    )
  ]

entry i (question, answer) =
  <details id=("q" + toString (i + 1))>
    <summary>@(i + 1). @question</summary>
    @(Html.parse (String.markdown answer))
  </details>

main =
  <main style="max-width: 40em; line-height: 1.5">
    <h1>Composting on Tansy Lane</h1>
    @(List.indexedMap entry questions)
    <hr>
    <p>Still unsure? Ask whoever is holding the fork on @dropOff.</p>
  </main>

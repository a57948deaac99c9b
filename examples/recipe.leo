-- A recipe that scales. Every amount is computed from `servings`, so typing over any of them changes all.

servings = 4

-- `{250 for 4}` is an amount: 250 for four servings. `{s 3 for 4}` is an "s" whenever that amount is more than one.
recipe =
  <article>
    <h1>Sunday crêpes</h1>
    <p class="lead">Enough for {4 for 4} hungry guest{s 4 for 4}, at three crêpes each.</p>
    <h2>Ingredients</h2>
    <ul>
      <li>{250 for 4} g of flour</li>
      <li>{3 for 4} egg{s 3 for 4}</li>
      <li>{2 for 4} cup{s 2 for 4} of milk</li>
      <li>{1/2 for 4} teaspoon{s 1/2 for 4} of salt</li>
      <li>{40 for 4} g of butter, melted</li>
      <li>Sugar, to serve</li>
    </ul>
    <h2>Method</h2>
    <ol>
      <li>Whisk the flour, the salt and {3 for 4} egg{s 3 for 4} into a thick paste.</li>
      <li>Thin it with the milk, stir in the butter, and let it rest for 30 minutes.</li>
      <li>Fry {12 for 4} thin crêpe{s 12 for 4} in a hot pan, a minute on each side.</li>
    </ol>
  </article>

-- NUMBERS, as cooks write them

fractions = [("⅛", 1 / 8), ("¼", 1 / 4), ("⅓", 1 / 3), ("½", 1 / 2), ("⅔", 2 / 3), ("¾", 3 / 4)]

showAmount x =
  if x >= 20 then toString (round x)
  else case List.find (\(_, part) -> abs (x - floor x - part) < 0.001) fractions of
    Just (sign, _) -> if x < 1 then sign else toString (floor x) + sign
    Nothing -> toString (round (x * 100) / 100)

-- One of 1 1/2, 1/2, 1½, ½, 1.5 and 2.
amountPattern = """(?:\d+ )?\d+/[1-9]\d*|\d*[⅛¼⅓½⅔¾]|\d*\.?\d+"""

readAmount text =
  case Regex.extract """^(?:(\d+) )?(\d+)/(\d+)$""" text of
    Just [whole, above, below] -> String.toInt whole + String.toInt above / String.toInt below
    Nothing -> String.toFloat text + Maybe.withDefault 0 (listDict.get (String.right 1 text) fractions)

-- LENSES

-- An amount, with the words that were typed before it and behind it.
typedPattern = """^(\D*?)(@amountPattern)(\s*[^\s\d./].*|\. .*)?$"""

-- Shows a marker as its amount. Backward, a new amount changes the servings, and words join the recipe.
scaled amount per =
  { apply (_, servings) = showAmount (amount * servings / per)
  , update {input = (marker, servings), outputOld, outputNew} =
      case Regex.extract typedPattern outputNew of
        Just [before, typed, behind] ->
          let wanted = if typed == outputOld then servings else readAmount typed * per / amount in
          if wanted > 0 then Ok (Inputs [(before + marker + behind, wanted)])
          else Err "An amount has to be more than 0."
        Nothing ->
          if Regex.matchIn """^\D*[A-Za-z]\D*$""" outputNew then Ok (Inputs [(outputNew, servings)])
          else Err "Write an amount as 2, 1.5, 3/4 or 1 1/2."
  , normalises = True
  }

-- Shows a marker as "s" or as nothing. Backward, deleting the "s" deletes the marker.
plural isMany =
  { apply marker = if isMany && marker /= "" then "s" else ""
  , update {input, outputOld, outputNew} =
      if outputNew == outputOld then Ok (Inputs [input])
      else if outputNew == "" then Ok (Inputs [""])
      else Err "This “s” comes and goes with its amount."
  }

showMarker {match, submatches = [s, number, per]} =
  let amount = readAmount number in
  if s == "" then <b class="amount">@(Update.lens2 (scaled amount (readAmount per)) match servings)</b>
  else applyLens (plural (amount * servings / readAmount per > 1)) match

-- `_5_` and `_5s_` are typed for the servings of the moment, so their markers have to record those.
expandShorthand =
  Html.replace ("_(" + amountPattern + ")(s?)_") (\{submatches = [number, s]} ->
    "{" + (if s == "" then "" else "s ") + number + " for " + toString servings + "}")

main =
  <main>
    @(recipe |> Update.onUpdate expandShorthand |> Html.replace """\{(s )?([^{}]+) for ([\d.]+)\}""" showMarker)
    <aside>
      <h2>Things to try</h2>
      <ol>
        <li>Only one egg in the house? Type 1 over the 3. Any amount rescales the rest, and 3/4 or 1.5 work too.</li>
        <li>Add an ingredient, and type it as <code>_2_ lemon_2s_</code>. The first part becomes an amount that scales,
          and the second an “s” that is there only when it is needed.</li>
      </ol>
    </aside>
    <style>
      body { margin: 0; background: #fdf8ef; color: #35281d; font: 17px/1.55 Georgia, serif }
      main { max-width: 34rem; margin: 0 auto; padding: 2.2rem 1.5rem }
      h1 { margin: 0; font-size: 2.4rem; font-weight: 400; line-height: 1.15 }
      h2 { margin: 1.4rem 0 0.4rem; color: #a8481a; font: 700 0.8rem system-ui, sans-serif }
      h2 { letter-spacing: 0.1em; text-transform: uppercase }
      ul, ol { margin: 0; padding-left: 1.3rem }
      li { margin: 0.2rem 0 }
      ::marker { color: #a8481a }
      .lead { margin: 0.4rem 0; padding-bottom: 1rem; border-bottom: 3px double #dcc7a8; font-style: italic }
      .amount { padding: 0 0.25em; border-radius: 4px; background: #f8e5c4; color: #86350f; font-style: normal }
      aside {
        margin-top: 1.8rem; border-top: 1px solid #dcc7a8; color: #695746; font: 0.9rem/1.55 system-ui, sans-serif;
      }
      aside h2 { color: inherit }
      code { color: #86350f; white-space: nowrap }
    </style>
  </main>

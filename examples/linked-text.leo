-- Linked text. Each `$name` in the letter is a clone of one text, and editing any clone edits them all.

links =
  [ ("guest", "Aunt Odile")
  , ("day", "Saturday")
  , ("place", "the old boathouse")
  ]

letter = """
<h1>See you on $day?</h1>
<p>Dear $guest,</p>
<p>We are opening $place again, and it would not be a party without you. Come on $day at noon, and bring a coat.</p>
<p>The ferry stops right at $place. If you miss the one at noon, Pip will fetch you.</p>
<p>Do say yes, $guest!</p>
<p class="signature">Until $day, with love from Pip and me</p>
"""

letters = "A-Za-zÀ-ÖØ-öø-ɏ"

-- `${day}s` is a clone with an "s" behind it, where `$days` would be another name.
bare = """\$([@letters][@letters\d]*)"""
braced = """\$\{([@letters\d]+)\}"""

addBraces links =
  Regex.replace bare (\{match, submatches = [name]} -> if listDict.member name links then "${" + name + "}" else match)

dropBraces = Regex.replace """@braced(?![@letters\d])""" "$$$1"

-- The offsets in the new text at which the edits end.
editEnds (VStringDiffs edits) =
  let step (StringUpdate start end size) (growth, ends) =
        (growth + size - (end - start), (start + growth + size) :: ends)
  in
  snd (List.foldl step (0, []) edits)

-- A name that ends where the edit does may still be growing under the caret, so it has to wait.
finishedNames text diffs =
  findInterleavings 0 bare text
    |> List.filterMap (case of
        Right {match, index, submatches = [name]} ->
          if List.member (index + String.length match) (editEnds diffs) then Nothing else Just name
        _ -> Nothing)

addLink name links = if listDict.member name links then links else links ++ [(name, name)]

-- Forward, this braces the known names, so that typing beside a clone cannot run into its name.
-- Backward, each new name becomes a link, whose first text is that name.
withNewLinks =
  { apply (links, text) = addBraces links text
  , update {input = (links, _), outputNew, diffs} =
      Ok (Inputs [(List.foldl addLink links (finishedNames outputNew diffs), dropBraces outputNew)])
  , normalises = True
  }

-- The clones need no lens: they all show the same string, so that is where an edit of any of them goes.
clone {match, submatches = [name]} =
  case listDict.get name links of
    Just text -> <mark title=(freeze ("$" + name))>@text</mark>
    Nothing -> match

main =
  <main>
    <article>@(Update.lens2 withNewLinks links letter |> Html.parse |> Html.replace braced clone)</article>
    <aside>
      <h2>Things to try</h2>
      <ol>
        <li>Move the party to Sunday, by typing in any of the marked days.</li>
        <li>Type <code>$</code> before each “noon”. The two are now linked: change one to “dusk”.</li>
        <li>Type <code>$guest</code> anywhere for one more clone. Point at a clone to see its name.</li>
      </ol>
    </aside>
    <style>
      body { margin: 0; background: #e7eef2; color: #22313b; font: 17px/1.65 Georgia, serif }
      main { max-width: 36rem; margin: 0 auto; padding: 2.2rem 1.5rem }
      article {
        padding: 1.8rem 2.2rem 1.2rem; border: 7px solid; background: #fffefb; box-shadow: 0 6px 22px #22313b22;
      }
      article {
        border-image: repeating-linear-gradient(135deg, #c9504a 0 14px, #fff 0 24px, #3c6f9c 0 38px, #fff 0 48px) 7;
      }
      h1 { margin: 0; font-size: 1.8rem; font-weight: 400 }
      p { margin: 0.8rem 0 }
      mark { border-bottom: 2px solid #7fb0d6; background: #e8f2fa; color: #1d5482 }
      .signature { font-style: italic; text-align: right }
      aside { margin-top: 2rem; color: #485b68; font: 0.9rem/1.55 system-ui, sans-serif }
      aside h2 { margin: 0; font-size: 0.8rem; letter-spacing: 0.06em; text-transform: uppercase }
      aside ol { margin: 0.4rem 0; padding-left: 1.2rem }
      code { color: #1d5482; font-weight: 600 }
    </style>
  </main>

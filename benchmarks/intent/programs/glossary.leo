terms =
  [ ("Bight", "A curve in a rope")
  , ("Hitch", "A knot tied around something")
  , ("Splice", "A join made by weaving strands")
  , ("Whipping", "Twine that stops an end from fraying")
  ]

entries list =
  case list of
    [] -> []
    (word, meaning) :: rest ->
      <p><dfn>@word</dfn>: @meaning.</p> :: entries rest

intro = <p>Words that you will hear <em>on deck</em>.</p>

main = [<h1>Rope words</h1>, intro, <div class="terms">@(entries terms)</div>]

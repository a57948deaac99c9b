game = "Nine stones"
players = 2

rules =
  [ "Take turns to place a stone."
  , "Three in a row is a mill."
  , "A mill removes one of the other's stones."  -- never from a mill
  ]

intro = """@game is a game for @players players, and takes twenty minutes."""

main =
  <div>
    <h1>How to play @game</h1>
    <p>@intro</p>
    @(List.indexedMap (\i rule -> <p class="rule"><b>@(i + 1)</b> @rule</p>) rules)
    <hr>
    <p>Have fun!</p>
  </div>

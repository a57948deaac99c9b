-- Which games on our shelf suit tonight's group
tonight = 5

games =
  [ { title = "Harbour Masters", fewest = 2, most = 4, mins = 90, tags = ["trading", "strategy"] }
  , { title = "Fib", fewest = 4, most = 10, mins = 20, tags = ["party", "bluffing"] }
  , { title = "Moon Base", fewest = 1, most = 5, mins = 60, tags = ["co-op"] }
  , { title = "Two Towers", fewest = 2, most = 2, mins = 30, tags = ["abstract"] }
  , { title = "Scribble", fewest = 3, most = 8, mins = 25, tags = ["party", "drawing"] }
  ]

(playable, others) = List.partition (\g -> g.fewest <= tonight && tonight <= g.most) games

card g =
  <div class="game" style="border: 1px solid #ccc; margin: 6px; padding: 6px">
    <h3>@g.title</h3>
    <p>@g.fewest–@g.most players, @g.mins minutes</p>
    <small>@(String.join ", " g.tags)</small>
  </div>

main =
  <div>
    <h1>Games for @tonight</h1>
    @(playable |> List.sortBy .mins |> List.map card)
    <p>Another time: @(others |> List.map .title |> String.join " and ").</p>
  </div>

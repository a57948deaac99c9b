-- Sprint board for the checkout team
type Status = Todo | Doing | Done

tickets =
  [ { id = 101, summary = "Remember the delivery address", points = 3, status = Done }
  , { id = 104, summary = "Gift vouchers", points = 8, status = Doing }
  , { id = 107, summary = "Fix rounding on refunds", points = 2, status = Todo }
  , { id = 108, summary = "Clearer card errors", points = 3, status = Todo }
  , { id = 110, summary = "Receipt emails", points = 5, status = Done }
  ]

columns = [(Todo, "To do"), (Doing, "In progress"), (Done, "Finished")]

points = List.map .points >> List.sum
having status = List.filter (.status >> (==) status) tickets

card t = <div class="card"><code>PAY-@t.id</code> @t.summary <b>@t.points</b></div>

column (status, label) =
  let ts = having status in
  <div class="column"><h3>@label (@(List.length ts))</h3>@(List.map card ts)</div>

cardColour = "#fff7c2"

main =
  <div>
    <style>
      .column { float: left; width: 30%; margin: 1% }
      .card { background: @cardColour; padding: 8px; margin-bottom: 8px }
    </style>
    <h1>Sprint 23</h1>
    <p>@(points (having Done)) of @(points tickets) points finished.</p>
    @(List.map column columns)
  </div>

classes = [("Yoga", "Mondays", 12), ("Spin", "Wednesdays", 0), ("Boxing", "Fridays", 4)]

places n = if n == 0 then <em>Full</em> else <span>@n places left</span>

card (name, day, free) =
  <div class="class">
    <h3>@name</h3>
    <p>On @day. @(places free)</p>
  </div>

main = <section><h2>Classes</h2>@(List.map card classes)<p>Bring a towel.</p></section>

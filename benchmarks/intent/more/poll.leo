-- The result of a vote on the staff outing.
question = "Where shall we go in June?"
staff = 48
votes = [("Bowling", 9), ("Boat trip", 18), ("Picnic", 12), ("Escape room", 3)]

cast = List.sum (List.map snd votes)
share n = round (n * 100 / cast)
ordered = List.reverse (List.sortBy snd votes)

bar rank (option, n) =
  <div>
    <span>@option: @n votes, @(share n)%</span>
    <div style=[["height", "10px"], ["width", toString (share n) + "%"], ["background", if rank == 0 then "tomato" else "silver"]]></div>
  </div>

verdict =
  case ordered of
    (winner, _) :: _ -> <p>The winner is <b>@winner</b>.</p>
    [] -> <p>Nobody has voted yet.</p>

main =
  <div>
    <h2>@question</h2>
    @(List.indexedMap bar ordered)
    @verdict
    <small>@cast of @staff people voted.</small>
  </div>

-- A netball club's autumn fixtures, with the scores so far.
us = "Marlby Swifts"

games = [
  ("6 Sep", "Oakhurst Jets", True, Just (34, 28)),
  ("13 Sep", "Fenwick Belles", False, Just (22, 31)),
  ("20 Sep", "Dunmere Comets", True, Just (40, 19)),
  ("4 Oct", "Harrowgill", False, Nothing),
  ("11 Oct", "Stanby Storm", True, Nothing)]

won (_, _, _, score) = case score of
  Just (ours, theirs) -> ours > theirs
  Nothing -> False

result score = case score of
  Just (ours, theirs) -> <b>@ours – @theirs</b>
  Nothing -> <i>to play</i>

game (date, rival, home, score) =
  <tr><td>@date</td><td>@rival</td><td>@(if home then "Home" else "Away")</td><td>@result(score)</td></tr>

wins = List.length (List.filter won games)

main = <section>
  <h2 style="color: purple">@us: autumn fixtures</h2>
  <table border="1">
    <thead><tr><th>Date</th><th>Against</th><th>Where</th><th>Score</th></tr></thead>
    <tbody>@(List.map game games)</tbody>
  </table>
  <p>Wins so far: @wins. First centre pass is at 10:30, so please be changed by ten.</p>
</section>

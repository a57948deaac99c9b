-- Birds seen on a morning's count, against last year's.
site = "Heron Marsh"
counters = ["Edda", "Lorcan", "Mei"]

birds = [("Lapwing", 42, 55), ("Teal", 18, 11), ("Snipe", 3, 3), ("Little egret", 2, 0), ("Bittern", 0, 1)]

sentence names =
  case names of
    [] -> "nobody"
    [one] -> one
    [one, two] -> one + " and " + two
    first :: rest -> first + ", " + sentence rest

trend now before =
  if before == 0 then <mark>new here</mark>
  else if now > before then <span class="up">up @(now - before)</span>
  else if now < before then <span class="down">down @(before - now)</span>
  else <span>no change</span>

(seen, missed) = List.partition (\(_, now, _) -> now > 0) birds

row (bird, now, before) = <tr><td>@bird</td><td>@now</td><td>@(trend now before)</td></tr>

main =
  <div>
    <h1>Winter count at @site</h1>
    <p>@(sentence counters) found @(List.length seen) species.</p>
    <table>@(List.map row seen)</table>
    <p>Not seen this time: @(String.join ", " (List.map ._1 missed))</p>
  </div>

-- The novels I have read this year, best first, and the ones still waiting.
book title author pages stars = {title = title, author = author, pages = pages, stars = stars}

shelf = [
  book "The Salt Orchard" "Imogen Thrale" 312 4,
  book "Nine Winters" "Paulo Restrick" 488 0,
  book "A Map of Small Rooms" "Hana Belcourt" 204 5,
  book "Low Tide at Verrow" "C. J. Amis-Lund" 356 2,
  book "The Clockmender" "Yusuf Darrow" 271 0
  ]

(finished, waiting) = List.partition (\b -> b.stars > 0) shelf

rating n = String.repeat n "★" ++ String.repeat (5 - n) "☆"

pagesRead = finished |> List.map .pages |> List.sum

main =
  <div>
    <h1>My year in novels</h1>
    <p>That makes @(List.length finished) books and @pagesRead pages so far.</p>
    <ol>
      @(finished
          |> List.sortBy (\b -> 0 - b.stars)
          |> List.map (\b -> <li><cite>@b.title</cite> by @b.author <span style="color: goldenrod">@(rating b.stars)</span></li>))
    </ol>
    <h2>Up next</h2>
    <ul>@(List.map (\b -> <li><cite>@b.title</cite> (@b.pages pages)</li>) waiting)</ul>
  </div>

let year = 2024
    members = 132
    joined = 18
    club = "Riverside Rowing Club"
    highlights = ["A new boathouse roof", "Two regatta wins", "Our first junior crew"]
in
<html>
  <head><title>@club: annual report</title></head>
  <body>
    <h1>@club in @year</h1>
    <p>We began the year with @members members, and @joined more joined, which makes @(members + joined).</p>
    <blockquote>It was the <b>wettest</b> season that anyone remembers.</blockquote>
    <h2>Highlights</h2>
    <ol>
      @(List.map (\line -> <li>@line</li>) highlights)
    </ol>
    <h2>Next year</h2>
    <ul>
      <li>Repair the landing stage</li>
      <li>Buy a second coaching launch</li>
      <li>Host the spring head race</li>
    </ul>
  </body>
</html>

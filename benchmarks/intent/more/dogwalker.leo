-- Home page for my dog walking business
business = "Muddy Paws"
hourly = 14

button label link =
  <a href=link style="background: saddlebrown; color: white; padding: 8px">@label</a>

review words who stars =
  <blockquote>"@words" - @who @(String.repeat stars "★")</blockquote>

main =
  <body>
    <h1>@business</h1>
    <p>Friendly, insured dog walking in Eastfield and Old Town.</p>
    <table>
      <tr><td>Half hour walk</td><td>£9</td></tr>
      <tr><td>One hour walk</td><td>£@hourly</td></tr>
      <tr><td>Second dog</td><td>£@(hourly / 2)</td></tr>
    </table>
    <h2>What owners say</h2>
    @(review "He comes home tired and happy." "Biscuit's owner" 5)
    @(review "Always on time, even in snow." "Pepper's owner" 4)
    <p>@(button "Book a walk" "book.html") @(button "About me" "about.html")</p>
    <footer>&copy; 2025 @business</footer>
  </body>

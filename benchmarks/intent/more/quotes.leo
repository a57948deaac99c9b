quotes = [
    {text = "Best coffee in town.", who = "A regular", stars = 5},
    {text = "Cosy, but the cake ran out.", who = "A visitor", stars = 4},
    {text = "I come for the cat.", who = "A neighbour", stars = 5}
  ]

shout = String.toUpperCase "What people say"

quote q =
  <blockquote class="review">
    <p>“@q.text”</p>
    <footer>— @q.who, @q.stars out of 5</footer>
  </blockquote>

main = <section><h2>@shout</h2>@(List.map quote quotes)</section>

-- A museum's home page, built from a few kinds of block.
type Block = Heading String | Text String | Picture String String | Button String String

museum = "The Canal Museum"
brand = "#0b5563"
adult = 8

page =
  [ Heading "Two hundred years afloat"
  , Text "Step aboard a working narrowboat and try the lock gates."
  , Picture "lock.jpg" "The top lock in spring"
  , Heading "Visiting"
  , Text ("Adults pay £" + toString adult + " and children £" + toString (adult / 2) + ".")
  , Button "Book tickets" "/tickets"
  ]

view block =
  case block of
    Heading s -> <h2 style=[["color", brand]]>@s</h2>
    Text s -> <p>@s</p>
    Picture file caption -> <figure><img src=("images/" + file) alt=caption><figcaption>@caption</figcaption></figure>
    Button label url -> <a href=url style=[["background", brand], ["color", "white"]]>@label</a>

main =
  <main>
    <header><h1>@(String.toUpper museum)</h1></header>
    @(List.map view page)
    <footer>@museum is run by volunteers.</footer>
  </main>

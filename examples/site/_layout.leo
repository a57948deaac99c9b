-- The frame of every page. Markdown pages get it by themselves; Leo pages call it.

bakery = "Millrace Bakery"

main page =
  <html lang="en">
    <head>
      <title>@(titleOf page.meta)</title>
      <link rel="icon" href="/images/mark.svg">
      <link rel="stylesheet" href="/style.css">
    </head>
    <body>
      <header>
        <a class="name" href="/index.leo"><img src="/images/mark.svg" alt="" width="30" height="30">@bakery</a>
        <nav>
          <a href="/index.leo#journal">Journal</a>
          <a href="/prices.leo">Prices</a>
          <a href="/visit.md">Visit</a>
        </nav>
      </header>
      <main>@(dateline page.meta)@page.body</main>
      <footer>@bakery · Open Wednesday to Sunday, from 7 until the shelves are bare.</footer>
    </body>
  </html>

titleOf meta =
  case meta of
    {title} -> """@title · @bakery"""
    _ -> bakery

dateline meta =
  case meta of
    {date} -> [<p class="date">@date</p>]
    _ -> []

-- Every Markdown page in this folder is shown inside this layout.

siteName = "My site"

main page =
  <html lang="en">
    <head>
      <title>@(titleOf page.meta)</title>
      <link rel="stylesheet" href="/style.css">
    </head>
    <body>
      <nav>
        <strong>@siteName</strong>
        <a href="/index.md">Home</a>
        <a href="/about.md">About</a>
      </nav>
      <main>@page.body</main>
      <footer>This line is in the layout, so it changes on every page at once.</footer>
    </body>
  </html>

titleOf meta =
  case meta of
    {title} -> """@title · @siteName"""
    _ -> siteName

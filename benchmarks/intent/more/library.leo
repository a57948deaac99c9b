books = [
  { title = "The Salt Path", year = 2018, pages = 288, lent = False },
  { title = "Islands of Abandonment", year = 2021, pages = 384, lent = True },
  { title = "Waterlog", year = 1999, pages = 335, lent = False },
  { title = "The Peregrine", year = 1967, pages = 191, lent = False }
]

status book = if book.lent then "out" else "on the shelf"

row book =
  <tr>
    <td><i>@book.title</i> (@book.year)</td>
    <td>@book.pages pages</td>
    <td>@(status book)</td>
  </tr>

pagesInAll = List.foldl (\book sum -> sum + book.pages) 0 books

main =
  <main>
    <h1>Our @(List.length books) books</h1>
    <table>
      @(books |> List.sortBy .title |> List.map row)
    </table>
    <p><small>That is @pagesInAll pages of reading.</small></p>
  </main>

-- The books on my bedside table, and how far I have got.
type Progress = Unopened | Reading Int | Finished Int

books =
  [ {title = "The Salt Orchard", pages = 320, progress = Reading 80}
  , {title = "A Short History of Ladders", pages = 210, progress = Finished 4}
  , {title = "Winter at Fell End", pages = 412, progress = Unopened}
  , {title = "Maps for the Lost", pages = 188, progress = Finished 2}
  ]

status book =
  case book.progress of
    Unopened -> <em>not started</em>
    Reading page -> <span>page @page of @book.pages</span>
    Finished stars -> <span class="stars">@(String.repeat stars "★")</span>

entry book = <li><cite>@book.title</cite>: @(status book)</li>

main =
  <div>
    <h1>Bedside pile</h1>
    <ul>@(List.map entry books)</ul>
    <p>@(List.sum (List.map .pages books)) pages altogether.</p>
  </div>

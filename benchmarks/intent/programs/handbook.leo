chapters =
  [ {id = "arrive", title = "Arriving", text = "The key is in the box by the gate."}
  , {id = "heat", title = "Heating", text = "Turn the dial under the stairs."}
  , {id = "leave", title = "Leaving", text = "Strip the beds and shut the windows."}
  ]

link chapter = <li><a href=("#" + chapter.id)>@chapter.title</a></li>

section chapter = <section id=chapter.id><h2>@chapter.title</h2><p>@chapter.text</p></section>

layout title sidebar content =
  <div class="page">
    <header><h1>@title</h1></header>
    <aside>@sidebar</aside>
    <main>@content</main>
  </div>

main = layout "Cottage handbook" <ol>@(List.map link chapters)</ol> (List.map section chapters)

tasks =
  [ { text = "Order the tiles", done = True }
  , { text = "Sand the floor", done = False }
  , { text = "Paint the hallway", done = False }
  , { text = "Return the ladder", done = True }
  ]

task t =
  <li class=(if t.done then "done" else "open")>@t.text</li>

left = List.length (List.filter (\t -> not t.done) tasks)

main =
  <div>
    <style>
      .done { text-decoration: line-through; color: gray }
    </style>
    <h1>House jobs</h1>
    <ul>@(List.map task tasks)</ul>
    <p>Still to do: @left</p>
  </div>

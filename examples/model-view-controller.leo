-- An application whose state is its own source. A click runs a controller, and Leo writes the new model here.
-- # updatedelay: 0

-- MODEL

model =
  { nights = 3
  , showPacked = True
  , items =
      [ {name = "Tent", count = 1, packed = True}
      , {name = "Wool socks", count = 3, packed = False}
      , {name = "Gas cartridges", count = 2, packed = False}
      , {name = "Map of the coast", count = 1, packed = True}
      ]
  }

-- CONTROLLERS: plain functions, from a model (or a part of it) to the next one.

more count = count + 1

fewer count = max 1 (count - 1)

add items = items ++ [{name = "Something else", count = 1, packed = False}]

dropPacked items = List.filter (\item -> not item.packed) items

unpackAll items = List.map (\item -> {item | packed = False}) items

-- VIEW: `Html.button label title part controller` pushes `controller part` back to wherever `part` came from.

stepper what count =
  let button label verb controller = Html.button label (freeze (verb + " " + what)) count controller in
  <span class="stepper">@(button "−" "Fewer:" fewer)<b>@count</b>@(button "+" "More:" more)</span>

viewItem {name, count, packed} =
  let box = Html.checkbox "" (freeze ("Packed: " + name)) packed in
  <li>@box<span class="name">@name</span>@(stepper name count)</li>

view {nights, showPacked, items} =
  let done = List.length (List.filter .packed items) in
  <section>
    <header>
      <h1>Packing list</h1>
      <p>Nights away @(stepper "nights" nights)</p>
    </header>
    <progress aria-label="Packed so far" value=done max=(List.length items)></progress>
    <ul>@(List.map viewItem (List.filter (\item -> showPacked || not item.packed) items))</ul>
    <footer>
      @(Html.button "Add an item" "Add an item" items add)
      @(Html.button "Unpack all" "Unpack all" items unpackAll)
      @(Html.button "Drop packed" "Drop what is packed" items dropPacked)
      @(Html.checkbox "Show packed" "Show what is packed" showPacked)
    </footer>
  </section>

main =
  <main>
    @(view model)
    <aside>
      <h2>Things to try</h2>
      <ol>
        <li>Press the buttons and tick the boxes, and watch the model at the top of the code.</li>
        <li>Add an item, and type its name. Numbers can be typed too.</li>
        <li>Undo a click, or reload the page. The file is the only state that there is.</li>
      </ol>
    </aside>
    <style>
      body { margin: 0; background: #eeedf7; color: #232041; font: 16px/1.5 system-ui, sans-serif }
      main { max-width: 34rem; margin: 0 auto; padding: 2.5rem 1.5rem }
      section { padding: 1.4rem 1.5rem; border-radius: 16px; background: white; box-shadow: 0 8px 28px #2320411a }
      header, ul li, footer, p, .stepper, label { display: flex; align-items: center; gap: 0.5rem }
      header, footer { flex-wrap: wrap }
      h1 { flex: 1; margin: 0; font-size: 1.5rem; letter-spacing: -0.02em; white-space: nowrap }
      p, footer { margin: 0; color: #595676; font-size: 0.875rem }
      progress { width: 100%; height: 6px; margin-top: 1rem; border: 0; appearance: none; background: #e6e4f5 }
      ::-webkit-progress-bar { background: #e6e4f5 }
      ::-webkit-progress-value { background: #5444c9 }
      ul { margin: 0.5rem 0 1.1rem; padding: 0 }
      ul li { padding: 0.55rem 0; border-bottom: 1px solid #eceaf6 }
      li:has(:checked) .name { color: #6f6c8a; text-decoration: line-through }
      .name { flex: 1 }
      input { width: 1.05rem; height: 1.05rem; margin: 0; accent-color: #5444c9 }
      button { padding: 0.35rem 0.7rem; border: 0; border-radius: 8px; background: #eeecfb; color: #4234ab }
      button { font: inherit; font-weight: 600; cursor: pointer }
      button:hover, footer button:first-child { background: #5444c9; color: white }
      .stepper button { width: 1.7rem; padding: 0.1rem }
      .stepper b { min-width: 1.3rem; color: #232041; text-align: center }
      aside { margin-top: 2rem; color: #595676; font-size: 0.9rem }
      h2 { margin: 0; font-size: 0.8rem; letter-spacing: 0.06em; text-transform: uppercase }
      ol { margin: 0.4rem 0; padding-left: 1.2rem }
    </style>
  </main>

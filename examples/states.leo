-- A table of states. Type in the page, and this file follows.

states =
  [ ["Alabama", "AL?", "Montgomery"]
  , ["Alaska", "AL?", "Juneau"]
  , ["Arizona", "AR?", ""]
  , ["Arkansas", "AR", ""]
  , ["California", "CA", ""]
  , ["Colorado", "CO", ""]
  , ["Connecticut", "CT", "Hartford"]
  ]

stripes = ["aliceblue", "white"]

headerRow =
  let styles = [["text-align", "left"]] in
  Html.tr [] [] (List.map (Html.th styles []) ["State", "Capital"])

stateRow i [state, code, capital] =
  let styles = [["background-color", List.nth stripes (mod i 2)]] in
  Html.tr [] [] (List.map (Html.td styles []) [state, capital + ", " + code])

main =
  <main>
    <h1>States and their capitals</h1>
    <p>Some codes are wrong, and some capitals are missing. Click in a cell and mend it.</p>
    @(Html.table [] [] (headerRow :: List.indexedMap stateRow states))
    <aside>
      <h2>Things to try</h2>
      <ol>
        <li>Delete the question mark in the first row, and watch line 4 of the code.</li>
        <li>Type a capital before a comma. Both the data and the separator could take it,
          and Leo picks the one that changes nothing else.</li>
        <li>Give one cell another background in the browser's inspector. Its whole stripe follows.</li>
      </ol>
    </aside>
    <style>
      body { margin: 0; background: #fbfcfe; color: #1c2633; font: 16px/1.55 system-ui, sans-serif }
      main { max-width: 36rem; margin: 0 auto; padding: 2.5rem 1.5rem }
      h1 { margin: 0; font-size: 1.9rem; letter-spacing: -0.02em }
      p { margin: 0.4rem 0 1.5rem; color: #526070 }
      table {
        width: 100%; border-collapse: collapse; box-shadow: 0 0 0 1px #d9e1ea; border-radius: 8px; overflow: hidden;
      }
      th, td { padding: 0.55rem 0.9rem }
      th { background-color: #1c3d66; color: white; font-weight: 600 }
      aside { margin-top: 2rem; color: #526070; font-size: 0.9rem }
      h2 { margin: 0; font-size: 0.8rem; letter-spacing: 0.06em; text-transform: uppercase }
      ol { margin: 0.4rem 0; padding-left: 1.2rem }
    </style>
  </main>

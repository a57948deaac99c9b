-- One manual in two languages. The page names each text by a key, and `Html.translate` looks it up, both ways.

language = 0

translations =
  [ ( "English"
    , [ ("title", "Your stovetop coffee pot")
      , ("lead", "Three cups in five minutes, with nothing to plug in.")
      , ("brewing", "Brewing")
      , ("fill", "Fill the base with water, up to the valve.")
      , ("coffee", "Spoon coffee into the funnel, and leave it loose.")
      , ("heat", "Screw on the top, and set the pot on a low flame.")
      , ("care", "Cleaning")
      , ("rinse", "Rinse all parts in warm water, without soap.")
      , ("hot", "Careful: the pot gets hot.")
      ]
    )
  , ( "Français"
    , [ ("title", "Votre cafetière italienne")
      , ("lead", "Trois tasses en cinq minutes, sans rien brancher.")
      , ("brewing", "Préparation")
      , ("fill", "Remplissez la base d’eau jusqu’à la soupape.")
      , ("coffee", "Versez le café dans l’entonnoir, sans le tasser.")
      , ("heat", "Vissez le haut et posez la cafetière sur feu doux.")
      , ("care", "Nettoyage")
      , ("rinse", "Rincez toutes les pièces à l’eau tiède, sans savon.")
      , ("hot", "Attention : la cafetière devient brûlante.")
      ]
    )
  ]

manual =
  <article>
    <h1>$title</h1>
    <p class="lead">$lead</p>
    <h2>$brewing</h2>
    <ol>
      <li>$fill</li>
      <li>$coffee</li>
      <li>$heat</li>
    </ol>
    <p class="warning">$hot</p>
    <h2>$care</h2>
    <p>$rinse</p>
  </article>

keys = List.map (\(key, _) -> <code>$@key</code>) (snd (nth translations language))

main =
  <main>
    <nav>@(Html.select [["aria-label", "Language"]] (List.map fst translations) language)</nav>
    @(Html.translate translations language manual)
    <aside>
      <h2>Things to try</h2>
      <ol>
        <li>Switch the language, and reword a sentence. Only that language changes.</li>
        <li>Add a step, and type it as <code>{:Serve at once.:}</code>. Both languages get it, ready to translate.</li>
        <li>Type <code>$hot</code> after the last sentence, and accept the repair.
          The two warnings now change together.</li>
      </ol>
      <p>The keys so far: @(freeze keys)</p>
    </aside>
    <style>
      body { margin: 0; border-top: 8px solid #d8431f; background: #fff; color: #1d1d1f }
      main { max-width: 36rem; margin: 0 auto; padding: 1.2rem 1.5rem 2rem; font: 16px/1.5 system-ui, sans-serif }
      nav { text-align: right }
      select { padding: 0.25rem 0.5rem; border: 1px solid #1d1d1f; border-radius: 0; background: none; font: inherit }
      h1 { margin: 0.4rem 0 0; font-size: 2rem; line-height: 1.15; letter-spacing: -0.03em }
      h2 { margin: 1.4rem 0 0.5rem; padding-top: 0.4rem; border-top: 1px solid #1d1d1f; font-size: 1.05rem }
      p { margin: 0.5rem 0 }
      ol { margin: 0; padding-left: 1.5rem }
      article li { padding: 0.15rem 0.3rem }
      article ::marker { color: #c23a18; font-weight: 700 }
      .lead { color: #5b5b60; font-size: 1.1rem }
      .warning { padding: 0.5rem 0.8rem; border-left: 4px solid #d8431f; background: #fdf0ec; font-weight: 600 }
      aside { margin-top: 1.8rem; padding: 0.9rem 1.1rem; background: #f4f4f5; color: #515156; font-size: 0.9rem }
      aside h2 {
        margin-top: 0; padding: 0; border: 0; font-size: 0.8rem; letter-spacing: 0.06em; text-transform: uppercase;
      }
      code { color: #a83214; font-size: 0.85em }
      aside p code { display: inline-block; margin-right: 0.6em }
    </style>
  </main>

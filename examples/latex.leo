-- A small LaTeX. Text that you type finds its way back through commands and macros, and a lens looks after references.

preamble = """
\newcommand{\series}{geometric series}
\newcommand{\term}[1]{\frac{1}{2^{#1}}}
"""

body = """\title{How to Cross a Room}

\section{The puzzle}\label{puzzle}

To reach the door, you first walk half of the way, then half of the rest, and so on \emph{without end}.
Section \ref{sum} shows that you arrive all the same.

\section{Adding up the steps}\label{sum}

The steps form a \series{}. After $n$ of them, you have come this far:

\[\frac{1}{2} + \term{2} + \cdots + \term{n} = 1 - \term{n}\]

\section{Arriving}\label{door}

What is left shrinks below any length, so the \series{} has the sum \textbf{one}.
That settles the puzzle of Section \ref{puzzle}."""

-- A regex cannot count braces, so this spells out what may stand between them, down to some depth.
balanced depth = if depth == 0 then "[^{}]*" else """(?:[^{}]|\{@(balanced (depth - 1))\})*"""

braces = """\{(@(balanced 4))\}"""

-- MACROS

macros =
  Regex.find ("""\\newcommand\{\\([a-zA-Z]+)\}(?:\[(\d)\])?""" + braces) preamble
    |> List.map (\[_, name, count, text] -> (name, (String.toInt count, text)))

-- No lens is needed: an edit of the result goes to the macro's text or to an argument, whichever it came from.
expand text arguments = Regex.replace "#([1-9])" (\{submatches = [n]} -> nth arguments (String.toInt n - 1)) text

-- REFERENCES

-- Each label, with the number of its section.
labels =
  Regex.split """\\section\{""" body
    |> List.indexedConcatMap (\number text ->
        List.map (\[_, label] -> (label, toString number)) (Regex.find """\\label\{([^{}]*)\}""" text))

-- Shows a label as its number. Backward, another number picks the label of that section.
reference =
  { apply label = Maybe.withDefault "??" (listDict.get label labels)
  , update {input, outputOld, outputNew} =
      if outputNew == outputOld then Ok (Inputs [input])
      else case List.find (\(_, number) -> number == outputNew) labels of
        Just (label, _) -> Ok (Inputs [label])
        Nothing -> Err ("No section with a label has the number “" + outputNew + "”.")
  }

-- COMMANDS

symbols =
  [ ("alpha", "α"), ("beta", "β"), ("pi", "π"), ("infty", "∞"), ("sum", "∑"), ("times", "×")
  , ("cdot", "·"), ("cdots", "⋯"), ("le", "≤"), ("ge", "≥"), ("to", "→")
  ]

-- A formula, a raised or lowered group, a line break, or a name with up to two arguments.
commandPattern = """\$([^$]*[^$\s])\$|([_^])@braces|\\\\|\\([a-zA-Z]+)(@braces(?:@braces)?)?"""

commands = Html.replace commandPattern command

inline text = commands (applyLens rawText text)

command {match, submatches = [formula, shift, shifted, name, given, first, second]} =
  if formula /= "" then <span class="math">@(inline formula)</span>
  else if shift == "^" then <sup>@(inline shifted)</sup>
  else if shift == "_" then <sub>@(inline shifted)</sub>
  else if name == "" then <br>
  else
    let count = if given == "" then 0 else if given == "{" + first + "}" then 1 else 2 in
    named match name (List.take count [first, second])

-- What is unknown, or only half typed, shows as it is.
named match name arguments =
  case (name, arguments) of
    ("emph", [text]) -> <em>@(inline text)</em>
    ("textbf", [text]) -> <strong>@(inline text)</strong>
    ("frac", [above, below]) -> <span class="frac"><span>@(inline above)</span><span>@(inline below)</span></span>
    ("label", [label]) -> <span id=label></span>
    ("ref", [label]) -> <a href=("#" + label)>@(applyLens reference label)</a>
    _ ->
      case (listDict.get name macros, listDict.get name symbols) of
        (Just (count, text), _) -> if List.length arguments >= count then inline (expand text arguments) else match
        (_, Just symbol) -> freeze symbol
        _ -> match

-- PARAGRAPHS stand between blank lines. Their text stays LaTeX until `commands` has been through it.

readBlock text =
  let found pattern = Regex.extract ("""^\s*""" + pattern + "$") text in
  case (found ("""\\(title|section)""" + braces + """(?:\\label\{([^{}]*)\})?"""), found """\\\[([^]*)\\\]""") of
    (Just ["title", title, _], _) -> <h1>@title</h1>
    (Just [_, title, ""], _) -> <h2>@title</h2>
    (Just [_, title, label], _) -> <h2 id=label>@title</h2>
    (_, Just [formula]) -> <div class="math">@formula</div>
    _ -> <p>@text</p>

-- Writes the elements that the editor makes as LaTeX.
write = case of
  ["TEXT", text] -> text
  ["br", _, _] -> """\\"""
  [tag, attributes, children] ->
    let text = String.concat (List.map write children) in
    case (tag, attributes) of
      ("h1", _) -> """\title{@text}"""
      ("h2", [["id", label]]) -> """\section{@text}\label{@label}"""
      ("h2", _) -> """\section{@text}"""
      ("div", [["class", "math"]]) -> """\[@text\]"""
      ("em", _) -> """\emph{@text}"""
      ("strong", _) -> """\textbf{@text}"""
      ("sup", _) -> """^{@text}"""
      ("sub", _) -> """_{@text}"""
      _ -> text
  _ -> ""

-- The tags that `write` would lose.
unwritable = case of
  [tag, _, children] ->
    if Regex.matchIn "^(p|h1|h2|div|em|strong|sup|sub|br)$" tag then List.concatMap unwritable children else [tag]
  _ -> []

written nodes =
  case List.concatMap unwritable nodes of
    [] -> Ok (Inputs [String.concat (List.map write nodes)])
    tag :: _ -> Err ("This small LaTeX has no way to write <" + tag + "> here. Type a command instead.")

block = {apply = readBlock, update {outputNew} = written [outputNew], normalises = True}

rawText = {apply = Html.text, update {outputNew} = written outputNew, normalises = True}

main =
  <main>
    <article>@(String.split "\n\n" body |> List.mapWithDefault "" (applyLens block) |> commands)</article>
    <aside>
      <h3>Things to try</h3>
      <ol>
        <li>Type 3 over the reference to Section 2.
          In the code, <code>\ref{sum}</code> becomes <code>\ref{door}</code>.</li>
        <li>Reword “geometric series”. It comes from a macro, so both places change.</li>
        <li>Type <code>\frac{3}{4}</code> in a sentence, or <code>\section{Doubts}</code> in a new paragraph.</li>
      </ol>
    </aside>
    <style>
      body { margin: 0; background: #fff; color: #16161a; font: 17px/1.5 "Latin Modern Roman", Cambria, Georgia, serif }
      main { max-width: 34rem; margin: 0 auto; padding: 2.4rem 1.8rem; counter-reset: section }
      h1 { margin: 0 0 1.6rem; font-size: 1.8rem; font-weight: 400; text-align: center }
      h2 { margin: 1.3rem 0 0.4rem; font-size: 1.2rem; counter-increment: section }
      h2::before { content: counter(section); margin-right: 1em }
      p { margin: 0.5rem 0 }
      a { padding: 0 0.15em; outline: 1px solid #c4302b; color: inherit; text-decoration: none }
      .math { font-style: italic }
      div.math { margin: 0.8rem 0; text-align: center }
      .frac { display: inline-block; margin: 0 0.15em; line-height: 1.3; text-align: center; vertical-align: middle }
      .frac > span { display: block; padding: 0 0.25em }
      .frac > span + span { border-top: 1px solid }
      sup, sub { font-size: 0.7em; line-height: 0 }
      aside { margin-top: 2rem; border-top: 1px solid #ccccd2; color: #55555e; font: 0.9rem/1.55 system-ui, sans-serif }
      h3 { margin: 1rem 0 0; font-size: 0.8rem; letter-spacing: 0.06em; text-transform: uppercase }
      ol { margin: 0.4rem 0; padding-left: 1.2rem }
      code { color: #a02520; font-size: 0.9em }
    </style>
  </main>

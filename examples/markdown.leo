-- A Markdown converter, written in Leo. Regexes read the text, and lenses write back what you do to the page.
-- (For real work, Leo opens .md files directly. This is a model for formats of your own.)

document = """
# Notes from the allotment

The beans came up **overnight**, and the slugs were _delighted_.

## To do this week

- Net the *strawberries*
- Turn the compost
- Ask about the **long** ladder

## Sowing radishes

1. Rake the bed fine.
2. Sow thinly, a finger deep.
3. Water, and wait _four weeks_.

Plot 14, behind the [pump house](https://example.org/map)\
The gate code is `2718`.
"""

-- BLOCKS stand between blank lines. Their text stays Markdown for now.

readBlock text =
  case Regex.extract """^\n*(#{1,6} |[-*+] |\d+\. )?([^]*)$""" text of
    Just ["", rest] -> <p>@rest</p>
    Just [mark, rest] ->
      if String.startsWith "#" mark then ["h" + toString (String.length mark - 1), [], Html.text rest]
      else [if String.contains "." mark then "ol" else "ul", [], List.map readItem (Regex.split itemStart rest)]

itemStart = """\n(?:[-*+]|\d+\.) """

readItem text = <li>@text</li>

-- `old` is the block's text before the edit. A list keeps the bullet that it had there.
writeBlock old node =
  case node of
    ["ul", _, items] -> writeItems (always (markIn """^\n*([-*+] )""" "- " old)) items
    ["ol", _, items] -> writeItems (\index -> toString (index + 1) + ". ") items
    [tag, _, children] ->
      case Regex.extract "^h([1-6])$" tag of
        Just [level] -> String.repeat (String.toInt level) "#" + " " + writeSpans children
        Nothing -> writeSpan "" node
    _ -> writeSpan "" node

writeItems mark items =
  List.filter (not << Html.isEmptyText) items
    |> List.indexedMap (\index item -> mark index + writeSpan "" item)
    |> String.join "\n"

markIn pattern default text =
  case Regex.extract pattern text of
    Just [mark] -> mark
    Nothing -> default

-- SPANS are found in the texts of the blocks.

spanPattern =
  String.join "|"
    [ """\\\n"""
    , """`[^`]+`"""
    , """\[[^\[\]]+\]\([^()\s]*\)"""
    , """(?<!\*)\*\*(?=\S)[^]+?\*\*(?!\*)"""
    , """(?<!\*)\*[^*\s][^*]*\*(?!\*)"""
    , """_[^_\s][^_]*_"""
    ]

readSpans = Html.replace spanPattern (\{match} -> twoWay readSpan writeSpan match)

readSpan text =
  let inside width = Html.text (String.dropLeft width (String.dropRight width text)) in
  case String.left 1 text of
    "\\" -> <br>
    "`" -> <code>@(inside 1)</code>
    "[" ->
      let Just [label, address] = Regex.extract """^\[([^]*)\]\((.*)\)$""" text in
      <a href=address>@(readSpans (Html.text label))</a>
    _ ->
      if String.startsWith "**" text then <strong>@(readSpans (inside 2))</strong>
      else <em>@(readSpans (inside 1))</em>

writeSpan old = case of
  ["TEXT", text] -> text
  ["br", _, _] -> "\\\n"
  ["code", _, children] -> around "`" children
  ["strong", _, children] -> around "**" children
  ["em", _, children] -> around (markIn """^(\*)[^*]""" "_" old) children
  ["a", [["href", address]], children] -> "[" + writeSpans children + "](" + address + ")"
  [_, _, children] -> writeSpans children
  _ -> ""

writeSpans nodes = String.concat (List.map (writeSpan "") nodes)

-- Marks have to touch their words, so white space at the edges stays outside.
around mark children = Regex.replace """\S(?:[^]*\S)?""" (\{match} -> mark + match + mark) (writeSpans children)

-- THE LENS reads a text as a node, and writes an edited node as text. What you leave alone never gets here.

twoWay read write =
  let update {input, outputNew} =
        case unwritable "" outputNew of
          [] -> Ok (Inputs [write input outputNew])
          tag :: _ -> Err ("This small Markdown has no way to write <" + tag + "> here.")
  in
  applyLens {apply = read, update = update, normalises = True}

-- The tags that writing would lose. It is better to turn such an edit down.
unwritable parent node =
  case node of
    [tag, _, children] ->
      let blocks = case parent of "" -> "p|h[1-6]|ul|ol|"; "ul" -> "li|"; "ol" -> "li|"; _ -> "" in
      if Regex.matchIn ("^(" + blocks + "em|strong|code|a|br)$") tag then List.concatMap (unwritable tag) children
      else [tag]
    _ -> []

markdown text =
  let Just [body] = Regex.extract """^\n*([^]*?)\n?$""" text in
  Regex.split """(?<!\\)\n\n""" body
    |> List.mapWithDefault "" (twoWay readBlock writeBlock)
    |> readSpans

main =
  <main>
    <article>@(markdown document)</article>
    <aside>
      <h2>Things to try</h2>
      <ol>
        <li>Type underscores around a word, or select one and make it bold.
          Watch the Markdown at the top of the code.</li>
        <li>Press Enter in a list for a new item. The numbers in the Markdown follow.</li>
        <li>Start a paragraph with ## and a space, or break a line with Shift+Enter.</li>
      </ol>
    </aside>
    <style>
      body { margin: 0; background: #fcfdf8; color: #262d1f; font: 16px/1.6 system-ui, sans-serif }
      main { max-width: 34rem; margin: 0 auto; padding: 2.2rem 1.5rem }
      h1, h2, h3 { margin: 1.3rem 0 0.3rem; color: #3f5f1c; font-family: Georgia, serif; line-height: 1.2 }
      h1 { margin-top: 0; padding-bottom: 0.5rem; border-bottom: 2px solid #cfdcb4; font-size: 2rem }
      h2 { font-size: 1.25rem }
      p, ul, ol { margin: 0.6rem 0 }
      ul, ol { padding-left: 1.4rem }
      ::marker, a { color: #4d7322 }
      code { padding: 0.1em 0.35em; border-radius: 4px; background: #eaf0dc }
      aside {
        margin-top: 1.8rem; padding: 1rem 1.2rem 0.4rem; border-radius: 10px; background: #f0f4e5; font-size: 0.9rem;
      }
      aside h2 { margin: 0; font: 700 0.8rem system-ui, sans-serif; letter-spacing: 0.06em; text-transform: uppercase }
    </style>
  </main>

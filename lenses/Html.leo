-- Controls, and functions on trees of nodes.
--
-- A control's handler only changes an attribute. That is an edit like any other, and a lens turns it into a new model.
-- Handlers are constant text: what varies stands in other attributes, so nothing that a person types can become code.

-- `onClickCallback model controller`: a value for `onclick`. Backward: each click makes `model` be `controller model`.
onClickCallback model controller =
  let repeated count model = if count <= 0 then model else repeated (count - 1) (controller model) in
  applyLens
    { apply _ = _markClick
    , update {input, outputOld, outputNew} = Ok (Inputs [repeated (_clicks outputOld outputNew) input])
    , normalises = True
    }
    model

-- Each click puts a space before the handler, so clicks that come faster than the repairs still count.
_markClick = "this.setAttribute('onclick', ' ' + this.getAttribute('onclick'))"

_clicks old new =
  if typeof new == "string" && String.trim new == old then String.length new - String.length old else 1

-- `do model controller` is `onClickCallback model controller`.
do model controller = onClickCallback model controller

-- `button label title model controller`. Backward: a click makes `model` be `controller model`.
button label title model controller =
  <button type="button" title=title onclick=(onClickCallback model controller)>@label</button>

-- `onChangeAttribute model controller`: an attribute's value, which is empty.
-- Backward: when a handler sets the attribute to `v`, `model` becomes `controller model v`.
onChangeAttribute model controller =
  applyLens
    { apply _ = ""
    , update {input, outputNew} = Ok (Inputs [if outputNew == "" then input else controller input outputNew])
    , normalises = True
    }
    model

-- `select attrs labels index`: a menu that shows the label at `index`. Backward: choosing another sets `index`.
select attrs labels index =
  let option position label = <option @(if position == index then [["selected", ""]] else [])>@label</option> in
  [ "select"
  , [ ["selected-index", applyLens _chosenIndex index]
    , ["onchange", "this.setAttribute('selected-index', this.selectedIndex)"]
    , ["contenteditable", "false"] -- Or else the editable page around it takes the focus, and the menu closes.
    ] ++ attrs
  , List.indexedMap option labels
  ]

_chosenIndex =
  { apply index = toString index
  , update {input, outputOld, outputNew} =
      let text = if typeof outputNew == "string" then outputNew else toString outputNew in
      if text == outputOld then Ok (Inputs [input])
      else if Regex.matchIn "^[0-9]+$" text then Ok (Inputs [String.toInt text])
      else Err "`selected-index` is the position of an option, from 0."
  , normalises = True
  }

-- `checkbox label title checked`. Backward: a click sets `checked`.
checkbox label title checked = <label title=title>@(["input", applyLens _tick checked, []])@label</label>

_tick =
  { apply checked = if checked then _box ++ [["checked", ""]] else _box
  , update {outputNew} =
      let (ticks, others) = List.partition (\pair -> List.take 1 pair == ["checked"]) outputNew in
      if others == _box then Ok (Inputs [ticks /= []]) else Err "Only the tick of this checkbox can change."
  , normalises = True
  }

_box = [["type", "checkbox"], ["onchange", "this.toggleAttribute('checked', this.checked)"]]

-- `input type value`: a field. Backward: what is entered becomes `value`. A number stays a number.
input kind value =
  if typeof value == "boolean" then ["input", applyLens _tick value, []]
  else
    <input type=kind value=(if typeof value == "string" then value else toString value)
      oninput=_keepValue onchange=_keepValue>

_keepValue = "this.setAttribute('value', this.value)"

-- `buttonToDuplicateEnclosing tag attrs children`: a click copies the nearest `<tag>` around the button.
buttonToDuplicateEnclosing tag attrs children = _onEnclosing "e?.after(e.cloneNode(true))" tag attrs children

-- `buttonToDeleteEnclosing tag attrs children`: a click deletes the nearest `<tag>` around the button.
buttonToDeleteEnclosing tag attrs children = _onEnclosing "e?.remove()" tag attrs children

_onEnclosing action tag attrs children =
  let find = "const e = this.parentElement.closest(CSS.escape(this.dataset.enclosing)); " in
  <button contenteditable="false" data-enclosing=tag onclick=(find + action) @attrs>@children</button>

-- `isEmptyText node`: whether it is a text node with nothing but white space.
isEmptyText node = case node of ["TEXT", text] -> String.trim text == ""; _ -> False

-- `filter pred nodes`: without the nodes that fail `pred`, at any depth. Backward: those stay where they were.
filter pred nodes =
  let inside node = case node of [tag, attrs, children] -> [tag, attrs, filter pred children]; _ -> node in
  List.map inside (List.filter pred nodes)

-- `find re node`: the record of each match in the texts of a tree. Backward: edits the matched text.
find re node =
  if not (_isNode node) then List.concatMap (find re) node
  else case node of
    ["TEXT", text] -> List.filterMap (case of Right match -> Just match; _ -> Nothing) (findInterleavings 0 re text)
    [_, _, children] -> List.concatMap (find re) children
    _ -> []

_isNode node = case node of first :: _ -> typeof first == "string"; [] -> False

-- `markdown node`: the tree with its texts read as Markdown. Backward: edits the Markdown.
markdown node = Html._replaceOutside ["script", "style", "pre", "code", "textarea"] _allButMargins _markdownNodes node

_allButMargins = "\\S(?:[\\s\\S]*\\S)?"

-- One paragraph gives just its content, since it stands in an element already.
_markdownNodes {match} =
  let nodes = Html.parse (String.markdown (_unindented match)) in
  case List.filter (not << isEmptyText) nodes of
    [["p", _, content]] -> content
    _ -> nodes

-- Text in a literal is indented with the code around it, which Markdown would take for a block of code.
_unindented text =
  let margins = List.map (\found -> String.length (nth found 1)) (Regex.find "\\n([ \\t]*)\\S" text) in
  case List.minimum margins of
    Just width -> if width < 4 then text else Regex.replace ("(?<=\\n)[ \\t]{" + toString width + "}") "" text
    Nothing -> text

-- `translate translations index node`: each `$key` shows its text in the language at `index`, of
-- `[(language, [(key, text)])]`. Backward: edits that text. Typing `{:text:}` makes a new key in every language.
translate translations index node =
  let (languages, tree) = applyLens _newKeys (translations, node)
      texts = snd (nth languages index)
      shown {match, submatches = [key]} =
        case List.find (\entry -> fst entry == key) texts of
          Just entry -> applyLens (_translation (List.map fst texts)) (snd entry)
          Nothing -> match
  in
  Html.replace _key shown tree

_key = "\\$(\\w+)"

-- A key or a mark would be plain text in a translation. By turning it down, this sends it to the page beside that.
_translation keys =
  let marks text =
        Regex.find _marked text ++ List.filter (\[_, key] -> List.member key keys) (Regex.find _key text)
  in
  { apply text = text
  , update {input, outputNew, diffs} =
      if List.length (marks outputNew) > List.length (marks input) then
        Err "`$key` and `{:text:}` go before or after a translated text, and not inside it."
      else Ok (InputsWithDiffs [(outputNew, Just diffs)])
  }

_newKeys =
  { apply pair = pair
  , update {input = (_, old), outputNew = (languages, tree)} =
      let typed = if tree == old then [] else List.map _markedText (find _marked tree) in
      if typed == [] then Ok (Inputs [(languages, tree)]) else Ok (Inputs [_withKeys typed languages tree])
  , normalises = True
  }

-- Letters right behind the mark join the text. Left outside, they would continue the key.
_marked = "\\{:(.+?):\\}(\\w*)"

_markedText {submatches = [inside, behind]} = inside + behind

_withKeys texts languages tree =
  let taken = List.concatMap (\language -> List.map fst (snd language)) languages
      add text entries =
        if List.member text (List.map snd entries) then entries
        else entries ++ [(_freeKey (_keyFor text) 1 (taken ++ List.map fst entries), text)]
      entries = List.foldl add [] texts
      keyed match = case List.find (\(_, text) -> text == _markedText match) entries of Just (key, _) -> "$" + key
      extended language = _withSecond language (snd language ++ entries)
  in
  (List.map extended languages, Html.replace _marked keyed tree)

_withSecond pair second = if typeof pair == "list" then [fst pair, second] else (fst pair, second)

-- The first three words, in camel case.
_keyFor text =
  let capitalised word = String.toUpperCase (String.left 1 word) + String.dropLeft 1 word in
  case List.map (\found -> String.toLowerCase (nth found 0)) (List.take 3 (Regex.find "[A-Za-z0-9]+" text)) of
    [] -> "text"
    first :: rest -> first + String.concat (List.map capitalised rest)

_freeKey stem count taken =
  let key = if count == 1 then stem else stem + toString count in
  if List.member key taken then _freeKey stem (count + 1) taken else key

-- `forceRefresh node`: the editor rebuilds its DOM when the page changes, which resets its controls and runs its
-- scripts again. It waits while the caret is inside. Backward: the node.
forceRefresh node =
  case node of
    [tag, attrs, children] -> if _isNode node then [tag, [["transient-refresh", ""]] ++ attrs, children] else node
    _ -> node

-- `integerRefresh n node` is `forceRefresh node`.
integerRefresh _ node = forceRefresh node

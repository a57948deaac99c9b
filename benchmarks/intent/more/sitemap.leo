-- The pages of a school site, as a nested list.
type Page = Page String (List Page)

site =
  [ Page "About us" [Page "Staff" [], Page "Governors" []]
  , Page "Parents"
      [ Page "Term dates" []
      , Page "Lunches" [Page "Allergies" []]
      ]
  , Page "Contact" []
  ]

slug title = title |> String.toLower |> String.replace " " "-"

tree path pages = <ul>@(List.map (branch path) pages)</ul>

branch path (Page title children) =
  let here = path + "/" + slug title in
  <li><a href=here>@title</a>@(if List.isEmpty children then [] else [tree here children])</li>

main = <nav><h1>Find your way around</h1>@(tree "" site)</nav>

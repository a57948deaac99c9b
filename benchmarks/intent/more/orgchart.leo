-- Who reports to whom at the theatre
type Role = Role String Int (List Role)

company =
  Role "Artistic director" 1
    [ Role "Production manager" 1
        [ Role "Stage crew" 6 []
        , Role "Wardrobe" 2 []
        ]
    , Role "Front of house manager" 1
        [ Role "Box office" 3 []
        , Role "Ushers" 12 []
        ]
    , Role "Bookkeeper" 1 []
    ]

headcount (Role _ n reports) = n + List.sum (List.map headcount reports)

view (Role title n reports) =
  let
    label = if n == 1 then title else title ++ " (" ++ toString n ++ ")"
    below = if List.isEmpty reports then [] else [<ul>@(List.map view reports)</ul>]
  in
  <li>@label@below</li>

main =
  <div>
    <h1>The Lantern Theatre</h1>
    <p>We are @(headcount company) people in all.</p>
    <ul>@(view company)</ul>
  </div>

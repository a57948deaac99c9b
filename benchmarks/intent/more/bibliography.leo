-- Reading list for the urban ecology seminar
sources =
  [ Article { authors = ["Thistlewood, R.", "Okanby, M."], year = 2018, title = "Foxes after dark", journal = "City Wildlife", pages = (41, 58) }
  , Book { authors = ["Brannowick, E."], year = 2011, title = "The Pavement Flora", publisher = "Verge Press" }
  , Article { authors = ["Lumsford, P.", "Adeyra, K.", "Voskell, T."], year = 2021, title = "Bees on roofs", journal = "Green Building Notes", pages = (7, 19) }
  ]

node tag children = [tag, [], children]
str s = ["TEXT", s]

details source =
  case source of
    Article a -> a
    Book b -> b

byline authors =
  case authors of
    [one] -> one
    [one, two] -> one ++ " & " ++ two
    first :: _ -> first ++ " et al."

cite source =
  let
    { authors, year, title } = details source
    lead = str (byline authors ++ " (" ++ toString year ++ "). ")
  in
  case source of
    Book { publisher } -> [lead, node "i" [str title], str (". " ++ publisher ++ ".")]
    Article { journal, pages = (from, to) } ->
      [lead, str (title ++ ". "), node "i" [str journal], str (", " ++ toString from ++ "–" ++ toString to ++ ".")]

main =
  node "div"
    [ node "h2" [str "Reading for week 4"]
    , sources |> List.sortBy (details >> .year) |> List.map (cite >> node "li") |> node "ol"
    ]

-- Italian revision: regular verbs in the present tense
pronouns = ["io", "tu", "lui/lei", "noi", "voi", "loro"]

endings =
  [ ("are", ["o", "i", "a", "iamo", "ate", "ano"])
  , ("ere", ["o", "i", "e", "iamo", "ete", "ono"])
  , ("ire", ["o", "i", "e", "iamo", "ite", "ono"])
  ]

verbs = [("parlare", "to speak"), ("vendere", "to sell"), ("dormire", "to sleep")]

card (verb, meaning) =
  let
    stem = String.dropRight 3 verb
    suffixes = listDict.get (String.right 3 verb) endings |> Maybe.withDefault []
    form (who, suffix) = <li>@who @stem<u>@suffix</u></li>
  in
  <details open>
    <summary><b>@verb</b>: @meaning</summary>
    <ul>@(List.zip pronouns suffixes |> List.map form)</ul>
  </details>

main =
  <div>
    <h1>Il presente</h1>
    <p>Cover the endings and test yourself.</p>
    @(List.map card verbs)
  </div>

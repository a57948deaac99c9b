-- The index of a travel blog, by country.
author = "Wren"

posts =
  [ {id = 11, title = "Night train north", country = "Norway", photos = 8}
  , {id = 12, title = "Too many dumplings", country = "Poland", photos = 0}
  , {id = 13, title = "Rain in the fjords", country = "Norway", photos = 14}
  , {id = 14, title = "A lake with a church in it", country = "Slovenia", photos = 5}
  ]

add post groups =
  Dict.insert post.country (Maybe.withDefault [] (Dict.get post.country groups) ++ [post]) groups

byCountry = List.foldl add Dict.empty posts

link post =
  <li><a href=("/p/" + toString post.id)>@post.title</a>@(if post.photos > 0 then " (" + toString post.photos + " photos)" else "")</li>

country (name, written) =
  <section>
    <h2>@name</h2>
    <ul>@(List.map link written)</ul>
  </section>

main =
  <div>
    <h1>Postcards from @author</h1>
    <p>@(List.length posts) posts from @(Dict.size byCountry) countries.</p>
    @(byCountry |> Dict.toList |> List.map country)
  </div>

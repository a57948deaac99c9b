type Kind = Dog | Cat

pets =
  [ {name = "Biscuit", kind = Dog, age = 4, note = "Loves long walks"}
  , {name = "Olive", kind = Cat, age = 9, note = "Needs a quiet home"}
  , {name = "Pepper", kind = Cat, age = 2, note = "Good with children"}
  ]

kindName kind = case kind of
  Dog -> "dog"
  Cat -> "cat"

pet p = <div class="pet"><h3>@p.name</h3><p>A @(kindName p.kind) of @p.age years. @p.note.</p></div>

main = <main><h1>Looking for a home</h1>@(List.map pet pets)</main>

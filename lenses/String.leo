-- The string functions that are made of others, and run backward through those.

-- `q3`: three quotes, for use inside a long string.
q3 = "\"\"\""

-- `update.freezeLeft s` and `update.freezeRight s` are `s`. Backward: they refuse an insertion at that end.
update =
  { freezeLeft s = String._freezeLeft s
  , freezeRight s = String._freezeRight s
  }

-- `append a b`. Backward: as `+`.
append a b = a + b

-- `cons c s`. Backward: as `+`.
cons c s = c + s

-- `fromChar c` is `c`, since a character is a string. Backward: `c`.
fromChar c = c

-- `fromInt n` is `toString n`. Backward: as `toString`.
fromInt n = toString n

-- `fromFloat n` is `toString n`. Backward: as `toString`.
fromFloat n = toString n

-- `replace before after s` replaces every `before`, which is plain text. Backward: as `Regex.replace`.
replace before after s = Regex.replace (Regex.escape before) (\_ -> after) s

-- `map f s` calls `f` for each character. Backward: through each call.
map f s = String.concat (List.map f (String.toList s))

-- `filter test s`. Backward: the hidden characters stay.
filter test s = String.concat (List.filter test (String.toList s))

-- `foldl f start s`, over the characters. Backward: as `List.foldl`.
foldl f start s = List.foldl f start (String.toList s)

-- `foldr f start s`, over the characters. Backward: as `List.foldr`.
foldr f start s = List.foldr f start (String.toList s)

-- `any test s`, over the characters.
any test s = List.any test (String.toList s)

-- `all test s`, over the characters.
all test s = List.all test (String.toList s)

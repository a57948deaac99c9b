-- A list of pairs as a dictionary that keeps its order. A pair is a tuple, or a list of two as an attribute is.

-- `empty` is `[]`.
empty = []

-- `fromList pairs` is `pairs`. Backward: `pairs`.
fromList pairs = pairs

-- `toList pairs` is `pairs`. Backward: `pairs`.
toList pairs = pairs

-- `keys pairs`. Backward: as `List.map`.
keys pairs = List.map fst pairs

-- `values pairs`. Backward: as `List.map`.
values pairs = List.map snd pairs

-- `member key pairs`.
member key pairs = listDict.get key pairs /= Nothing

-- `contains key pairs` is `member key pairs`.
contains key pairs = member key pairs

-- `apply pairs key`: the value, which has to be there. Backward: that value.
apply pairs key =
  case listDict.get key pairs of
    Just value -> value
    Nothing -> error ("The list has no key " + toString key + ".")

-- `insert key value pairs` replaces the pair with that key, or adds one last. Backward: that pair, or the others.
insert key value pairs =
  let pair = listDict._pairLike pairs key value in
  let index = freeze (List.indexWhere (\other -> fst other == key) pairs) in
  if index < 0 then pairs ++ [pair] else List.take index pairs ++ [pair] ++ List.drop (index + 1) pairs

-- `remove key pairs`. Backward: edits the other pairs.
remove key pairs = List.filter (\pair -> fst pair /= key) pairs

-- `delete key pairs` is `remove key pairs`. Backward: as `remove`.
delete key pairs = remove key pairs

-- `update key f pairs`: `f` turns the `Maybe` at `key` into another. Backward: through `f`, and to the other pairs.
update key f pairs =
  case f (listDict.get key pairs) of
    Just value -> insert key value pairs
    Nothing -> remove key pairs

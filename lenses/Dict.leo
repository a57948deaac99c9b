-- The dictionary functions that are made of others, and run backward through those.

-- `singleton key value`. Backward: the key or the value.
singleton key value = Dict.fromList [(key, value)]

-- `isEmpty d`.
isEmpty d = Dict.size d == 0

-- `keys d`, in order. Backward: a key is retyped or removed; a new one gets its neighbour's value.
keys d = List.map (\(key, _) -> key) (Dict.toList d)

-- `values d`, in the order of the keys. Backward: edits or removes those entries.
values d = List.map (\(_, value) -> value) (Dict.toList d)

-- `update key f d`: `f` turns the `Maybe` at `key` into another. Backward: through `f`, and to the other entries.
update key f d =
  case f (Dict.get key d) of
    Just value -> Dict.insert key value d
    Nothing -> Dict.remove key d

-- `map f d` calls `f key value`. Backward: as `List.map`.
map f d = Dict.fromList (List.map (\(key, value) -> (key, f key value)) (Dict.toList d))

-- `filter test d` calls `test key value`. Backward: hidden entries stay.
filter test d = Dict.fromList (List.filter (\(key, value) -> test key value) (Dict.toList d))

-- `partition test d`: the entries that pass, and the others. Backward: as `filter`, for both.
partition test d = (filter test d, filter (\key value -> not (test key value)) d)

-- `foldl f start d` calls `f key value result`, from the lowest key up. Backward: as `List.foldl`.
foldl f start d = List.foldl (\(key, value) result -> f key value result) start (Dict.toList d)

-- `foldr f start d`, from the highest key down. Backward: as `List.foldr`.
foldr f start d = List.foldr (\(key, value) result -> f key value result) start (Dict.toList d)

-- `union a b`. Of equal keys, that of `a` wins. Backward: the dictionary that gave the entry; a new one goes to `a`.
union a b = Dict.fromList (Dict.toList b ++ Dict.toList a)

-- `intersect a b`: the entries of `a` whose keys are in `b`. Backward: `a`.
intersect a b = filter (\key _ -> Dict.member key b) a

-- `diff a b`: the entries of `a` whose keys are not in `b`. Backward: `a`.
diff a b = filter (\key _ -> not (Dict.member key b)) a

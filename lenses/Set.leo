-- A set is a dictionary in which every value is `True`.

-- `fromList xs`. Backward: items come, go and change in `xs`.
fromList xs = Dict.fromList (List.map (\x -> (x, True)) xs)

-- `toList set`, in order. Backward: items come, go and change, but never move.
toList set = Dict.keys set

-- `singleton x`. Backward: `x`.
singleton x = fromList [x]

-- `insert x set`. Backward: `x`, or the others.
insert x set = Dict.insert x True set

-- `isEmpty set`.
isEmpty set = Dict.isEmpty set

-- `union a b`. Backward: as `Dict.union`.
union a b = Dict.union a b

-- `intersect a b`. Backward: `a`.
intersect a b = Dict.intersect a b

-- `diff a b`: those of `a` that are not in `b`. Backward: `a`.
diff a b = Dict.diff a b

-- `map f set`. Backward: as `List.map`.
map f set = fromList (List.map f (toList set))

-- `filter test set`. Backward: hidden items stay.
filter test set = Dict.filter (\x _ -> test x) set

-- `partition test set`: those that pass, and the others. Backward: as `filter`, for both.
partition test set = Dict.partition (\x _ -> test x) set

-- `foldl f start set`, from the lowest up. Backward: as `List.foldl`.
foldl f start set = List.foldl f start (toList set)

-- `foldr f start set`, from the highest down. Backward: as `List.foldr`.
foldr f start set = List.foldr f start (toList set)

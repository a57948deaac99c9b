-- The list functions that are made of others, and run backward through those.

-- `singleton x` is `[x]`. Backward: `x`.
singleton x = [x]

-- `map2 f xs ys`. Backward: as `map`; an item comes, goes or moves in both lists.
map2 f xs ys = List.map (\(x, y) -> f x y) (List.zip xs ys)

-- `map3 f xs ys zs`. Backward: as `map2`.
map3 f xs ys zs = map2 (\(x, y) z -> f x y z) (List.zip xs ys) zs

-- `map4 f ws xs ys zs`. Backward: as `map2`.
map4 f ws xs ys zs = map3 (\(w, x) y z -> f w x y z) (List.zip ws xs) ys zs

-- `map5 f vs ws xs ys zs`. Backward: as `map2`.
map5 f vs ws xs ys zs = map4 (\(v, w) x y z -> f v w x y z) (List.zip vs ws) xs ys zs

-- `zipWithIndex xs`: pairs `(i, x)`. Backward: as `map`.
zipWithIndex xs = List.indexedMap (\i x -> (i, x)) xs

-- `indices xs`: from 0 to the last index.
indices xs = List.range 0 (List.length xs - 1)

-- `indexedConcatMap f xs` calls `f index item`. Backward: as `concatMap`.
indexedConcatMap f xs = List.concatMap (\(i, x) -> f i x) (zipWithIndex xs)

-- `concatMap_ back f xs` gives `f` each item as a list of one. Backward: that list may grow or shrink.
-- If `xs` is empty, it becomes `back` of the new output.
concatMap_ back f xs =
  if List.isEmpty xs then
    applyLens {apply = List.concatMap (\x -> f [x]), update {outputNew} = {values = [if outputNew == [] then xs else back outputNew]}} xs
  else
    List.concatMap f (applyLens _singletons xs)

_singletons =
  { apply xs = List.map singleton xs
  , update {outputNew} = {values = [List.concat outputNew]}
  , normalises = True
  }

-- `cartesianProductWith f xs ys`: `f x y` for every `x` and `y`. Backward: as `concatMap` and `map`.
cartesianProductWith f xs ys = List.concatMap (\x -> List.map (f x) ys) xs

-- `partition test xs`: those that pass, and the others. Backward: as `filter`, for both.
partition test xs = (List.filter test xs, List.filter (\x -> not (test x)) xs)

-- `split n xs`: the first `n`, and the rest. Backward: as `take` and `drop`.
split n xs = (List.take (freeze n) xs, List.drop n xs)

-- `insertAt i x xs`. Backward: `x`, or the items around it.
insertAt i x xs = List.take (freeze i) xs ++ [x] ++ List.drop i xs

-- `removeAt i xs`: `Just (item, rest)`, or `Nothing`. Backward: the item, and the rest around it.
removeAt i xs =
  case List.nthMaybe i xs of
    Just item -> Just (item, List.take (freeze i) xs ++ List.drop (i + 1) xs)
    Nothing -> Nothing

-- `reverseInsert xs acc` is `reverse xs ++ acc`. Backward: as those two.
reverseInsert xs acc = List.reverse xs ++ acc

-- `scanl f start xs`: `start`, and the value after each step of `foldl`. Backward: through the steps.
scanl f start xs = List.reverse (List.foldl (\x (latest :: _ as all) -> f x latest :: all) [start] xs)

-- `mapFirstSuccess f xs`: the first `Just` that `f` gives, or `Nothing`. Backward: into that call.
mapFirstSuccess f xs =
  case List.find (\x -> f x /= Nothing) xs of
    Just x -> f x
    Nothing -> Nothing

-- `findByAReturnB keyOf valueOf key xs`: a `Maybe` of the value of the first item with that key. Backward: that value.
findByAReturnB keyOf valueOf key xs =
  case List.find (\x -> keyOf x == key) xs of
    Just x -> Just (valueOf x)
    Nothing -> Nothing

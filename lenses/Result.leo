-- `Ok x` or `Err reason`.

-- `map f result`. Backward: through `f`, or to the error.
map f result = andThen (\x -> Ok (f x)) result

-- `map2 f a b`. Backward: through `f`, or to the first error.
map2 f a b = andThen (\x -> map (f x) b) a

-- `map3 f a b c`. Backward: through `f`, or to the first error.
map3 f a b c = andThen (\x -> map2 (f x) b c) a

-- `andThen f result`. Backward: through `f`, or to the error.
andThen f result =
  case result of
    Ok x -> f x
    Err _ -> result

-- `mapError f result`. Backward: through `f`, or to the value.
mapError f result =
  case result of
    Ok _ -> result
    Err reason -> Err (f reason)

-- `withDefault default result`. Backward: the one that was chosen.
withDefault default result =
  case result of
    Ok x -> x
    Err _ -> default

-- `toMaybe result`. Backward: the value.
toMaybe result =
  case result of
    Ok x -> Just x
    Err _ -> Nothing

-- `fromMaybe reason m`. Backward: the value, or `reason`.
fromMaybe reason m =
  case m of
    Just x -> Ok x
    Nothing -> Err reason

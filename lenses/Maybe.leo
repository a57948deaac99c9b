-- `Just x` or `Nothing`.

-- `map f m`. Backward: through `f`; a `Just` can also come or go, as an item of a list does.
map f m = List.head (List.map f (Maybe._items m))

-- `map2 f a b`. Backward: through `f`.
map2 f a b = andThen (\x -> map (f x) b) a

-- `map3 f a b c`. Backward: through `f`.
map3 f a b c = andThen (\x -> map2 (f x) b c) a

-- `andThen f m`. Backward: through `f`.
andThen f m =
  case m of
    Just x -> f x
    Nothing -> Nothing

-- `withDefault default m`. Backward: the one that was chosen.
withDefault default m =
  case m of
    Just x -> x
    Nothing -> default

-- `withDefaultLazy (\_ -> default) m`. Backward: the one that was chosen.
withDefaultLazy default m =
  case m of
    Just x -> x
    Nothing -> default ()

-- `withDefaultReplace default m`. Backward: an edit of the default makes `m` a `Just`.
withDefaultReplace default m =
  case m of
    Just x -> x
    Nothing ->
      applyLens
        { apply = withDefault default
        , update {outputNew} = {values = [if outputNew == default then Nothing else Just outputNew]}
        }
        m

-- `orElse other m` is `m`, unless that is `Nothing`. Backward: the one that was chosen.
orElse other m =
  case m of
    Just _ -> m
    Nothing -> other

-- `orElseReplace other m` is `orElse other m`. Backward: an edit of `other` goes to `m`.
orElseReplace other m =
  case m of
    Just _ -> m
    Nothing ->
      applyLens
        { apply = orElse other
        , update {outputNew} = {values = [if outputNew == other then Nothing else outputNew]}
        , normalises = True
        }
        m

-- `getUnless isEmpty m`: what the `Just` holds. Backward: a value that `isEmpty` makes `m` a `Nothing`.
getUnless isEmpty m =
  let emptying =
    { apply m = m
    , update ({input, outputNew} as edit) =
        case outputNew of
          Just x -> if isEmpty x && outputNew /= input then {values = [Nothing]} else Update.default identity edit
          _ -> Update.default identity edit
    , normalises = True
    }
  in
  case applyLens emptying m of
    Just x -> x
    Nothing -> error "`Maybe.getUnless` needs a `Just`, but got `Nothing`."

-- For the inside of a lens, which only ever runs forward.

-- `List`: the names of `List`, with `simpleMap` as its `map`.
List = {List | map = List.simpleMap}

-- `Results.map f results` and `Results.andThen f results` work on `Ok [candidates]` or `Err reason`.
-- `andThen` gathers the candidates that `f` gives, and fails only if `f` fails for all.
Results =
  { map f results = Result.map (List.map f) results
  , andThen f results = Result.andThen (\candidates -> _gathered (List.map f candidates)) results
  }

_gathered outcomes =
  case (List.filterMap Result.toMaybe outcomes, outcomes) of
    ([], failure :: _) -> failure
    (found, _) -> Ok (List.concat found)

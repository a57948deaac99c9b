-- Tools for writing lenses. Most are small lenses themselves, and fit to copy.

-- `lens2 lens a b` applies a lens to the pair `(a, b)`. Backward: as `lens`.
lens2 lens a b = applyLens lens (a, b)

-- `lens3 lens a b c` applies a lens to `(a, b, c)`. Backward: as `lens`.
lens3 lens a b c = applyLens lens (a, b, c)

-- `lens4 lens a b c d` applies a lens to `(a, b, c, d)`. Backward: as `lens`.
lens4 lens a b c d = applyLens lens (a, b, c, d)

-- `default apply arg`, with the record that `update` got, is what would happen without a lens.
default apply arg = Update.updateApp {arg | fun = apply}

-- `conditionalFreeze cond x` is `x`. Backward: refuses every change while `cond` holds.
conditionalFreeze cond x = if cond then freeze x else x

-- `freezeWhen cond (\(new, diffs) -> message) x` is `x`. Backward: refuses with the message while `cond` holds.
freezeWhen cond message x =
  if cond then applyLens {apply x = x, update {outputNew, diffs} = Err (message (outputNew, diffs))} x else x

-- `freezeExcept (\diffs -> message) x f` is `f x`. Backward: only `x` may change, or else it refuses with the message.
freezeExcept message x f =
  applyLens
    { apply = f
    , update arg =
        case default f arg of
          Ok (InputsWithDiffs (_ :: _)) as found -> found
          _ -> Err (message arg.diffs)
    }
    x

-- `bijection forward backward x` is `forward x`. Backward: `x` becomes `backward new`.
bijection forward backward x =
  applyLens {apply = forward, update {outputNew} = Ok (Inputs [backward outputNew])} x

-- `onUpdate f x` is `x`. Backward: `x` becomes `f new`.
onUpdate f x =
  applyLens
    { apply x = x
    , update {input, outputNew} = Ok (Inputs [if outputNew == input then input else f outputNew])
    , normalises = True
    }
    x

-- `replaceInstead y x` is `x`. Backward: `y` becomes the new value, and `x` stays.
replaceInstead y x =
  applyLens
    { apply (_, x) = x
    , update {input = (y, x), outputNew} = Ok (Inputs [(if outputNew == x then y else outputNew, x)])
    , normalises = True
    }
    (y, x)

-- `debug label x` is `x`. Backward: logs the old value, the new one and their differences, and passes the change on.
debug label x =
  applyLens
    { apply x = x
    , update {input, outputNew, diffs} =
        let logged = Debug.log label {old = input, new = outputNew, diffs = diffs} in
        Ok (InputsWithDiffs [(logged.new, Just diffs)])
    }
    x

-- `pairDiff2 a b`: the `Maybe` differences of a pair, from those of its parts.
pairDiff2 a b = pairDiff4 a b Nothing Nothing

-- `pairDiff3 a b c`: the `Maybe` differences of a tuple of three, from those of its parts.
pairDiff3 a b c = pairDiff4 a b c Nothing

-- `pairDiff4 a b c d`: the `Maybe` differences of a tuple of four, from those of its parts.
pairDiff4 a b c d =
  let with part set fields = case part of Just diffs -> set diffs fields; Nothing -> fields
      fields =
        {}
          |> with a (\diffs r -> {r | _1 = diffs})
          |> with b (\diffs r -> {r | _2 = diffs})
          |> with c (\diffs r -> {r | _3 = diffs})
          |> with d (\diffs r -> {r | _4 = diffs})
  in
  if fields == {} then Nothing else Just (VRecordDiffs fields)

-- `mbPairDiffs (a, b)` is `pairDiff2 a b`.
mbPairDiffs (a, b) = pairDiff2 a b

-- `strDiffToConcreteDiff new diffs`: a string's differences as `[ConcStringUpdate start end text]`.
strDiffToConcreteDiff new (VStringDiffs steps) =
  let go growth = case of
        [] -> []
        StringUpdate start end size :: rest ->
          ConcStringUpdate start end (String.slice (start + growth) (start + growth + size) new)
            :: go (growth + size - (end - start)) rest
  in
  go 0 steps

-- `mapInserted f new diffs`: the string `new`, with `f` applied to each piece that the edit put into it.
mapInserted f new (VStringDiffs steps) =
  let go done growth = case of
        [] -> [String.dropLeft done new]
        StringUpdate start end size :: rest ->
          let from = start + growth in
          String.slice done from new
            :: (if size == 0 then "" else f (String.slice from (from + size) new))
            :: go (from + size) (growth + size - (end - start)) rest
  in
  String.concat (go 0 0 steps)

-- `foldDiff {start, onSkip, onUpdate, onInsert, onRemove, onFinish, onGather} old new diffs` walks the differences of
-- two lists, and gives a lens's result. Each step takes a state and a record, and returns `Ok [states]` or `Err`.
foldDiff on old new diffs =
  let skip index at count =
        if count <= 0 then identity
        else
          _step "onSkip" (\state ->
            on.onSkip state
              { index = index, count = count
              , oldOutputs = List.take count (List.drop index old), newOutputs = List.take count (List.drop at new)
              })

      -- `index` counts in the old list, and `at` in the new one.
      walk index at steps states =
        case steps of
          [] -> skip index at (List.length old - index) states
          (next, change) :: rest ->
            if next > index then skip index at (next - index) states |> walk next (at + next - index) steps
            else case change of
              ListElemUpdate inner ->
                let item = nth new at
                    given = {index = index, oldOutput = nth old index, newOutput = item, output = item, diffs = inner}
                in
                _step "onUpdate" (\state -> on.onUpdate state given) states |> walk (index + 1) (at + 1) rest
              ListElemInsert 0 -> walk index at rest states
              ListElemInsert count ->
                _step "onInsert" (\state -> on.onInsert state {index = index, newOutput = nth new at}) states
                  |> walk index (at + 1) ((next, ListElemInsert (count - 1)) :: rest)
              ListElemDelete 0 -> walk index at rest states
              ListElemDelete count ->
                _step "onRemove" (\state -> on.onRemove state {index = index, oldOutput = nth old index}) states
                  |> walk (index + 1) at ((next, ListElemDelete (count - 1)) :: rest)
  in
  case diffs of
    VListDiffs steps -> Ok [on.start] |> walk 0 0 steps |> _step "onFinish" on.onFinish |> _gather on.onGather
    _ -> Err "This is a list, and has to stay one."

-- Takes every state one step on. Those that fail are dropped, unless all do. The best hundred go on.
_step name next states =
  case states of
    Err _ -> states
    Ok current ->
      let results = List.map next current
          statesOf result =
            case result of
              Ok found -> if typeof found == "list" then found else _wrong name result "`Ok [states]` or `Err message`"
              Err _ -> []
              _ -> _wrong name result "`Ok [states]` or `Err message`"
      in
      case List.concatMap statesOf results of
        [] -> _firstError results
        found -> Ok (List.take 100 found)

_firstError = case of
  [] -> Ok []
  Err message :: _ -> Err message
  _ :: rest -> _firstError rest

_gather onGather states =
  case states of
    Err _ -> states
    Ok finished ->
      let results = List.map onGather finished
          partsOf result =
            case result of
              Ok (Input x) -> [(x, [])]
              Ok (InputWithDiff (x, diffs)) -> [(x, [(x, diffs)])]
              Err _ -> []
              _ -> _wrong "onGather" result "`Ok (Input x)` or `Ok (InputWithDiff (x, maybeDiffs))`"
          found = List.concatMap partsOf results
          told = List.concatMap snd found
      in
      case _firstError results of
        Err message -> if found == [] then Err message else _result found told
        _ -> _result found told

_result found told =
  if List.length told == List.length found then Ok (InputsWithDiffs told) else Ok (Inputs (List.map fst found))

_wrong name result expected =
  error ("`" + name + "` of `foldDiff` returned " + String.left 80 (toString result) + ". Expected " + expected + ".")

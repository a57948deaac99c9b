-- Maps a list, as list_map.leo does, but follows the differences that the lens is given.
--
-- It shows `Update.foldDiff`, which skips each unchanged stretch in one step, and `Update.merge`.

listMap f items = Update.lens2 listMapLens f items

listMapLens =
  { apply (f, items) = List.map f items
  , update {input = (f, items), outputOld, outputNew, diffs} =
      let
        -- A state is the versions of `f`, and the new items so far, last first.
        add (versions, done) item wanted =
          case Update.updateApp {fun (g, x) = g x, input = (f, item), outputNew = wanted} of
            Ok (InputsWithDiffs ways) ->
              Ok (List.map (\((g, x), _) -> ((g, Update.diffs f g) :: versions, x :: done)) ways)
            refusal -> refusal
      in
      Update.foldDiff
        { start = ([], [])
        , onSkip (versions, done) {index, count} =
            Ok [(versions, List.reverseInsert (List.take count (List.drop index items)) done)]
        , onUpdate state {index, newOutput} = add state (nth items index) newOutput
        , onInsert state {index, newOutput} =
            if items == [] then Err "There is no item that a new one could start from."
            else add state (nth items (max 0 (index - 1))) newOutput
        , onRemove state _ = Ok [state]
        , onFinish (versions, done) = Ok [(fst (Update.merge f (List.reverse versions)), List.reverse done)]
        , onGather input = Ok (Input input)
        }
        outputOld outputNew diffs
  }

main = listMap (\fruit -> "Buy " + fruit) ["figs", "limes", "plums"]

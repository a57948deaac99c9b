-- Joins two lists. Backward, what is inserted at the seam may go to either one.
--
-- It shows a lens with several answers: a step of `Update.foldDiff` that returns two states forks the walk.

appendLists left right = Update.lens2 appendLens left right

appendLens =
  { apply (left, right) = left ++ right
  , update {input = (left, _), outputOld, outputNew, diffs} =
      let seam = List.length left
          -- A state counts the new items that belong to the left list, and knows whether the right one has begun.
          toLeft count (size, _) = (size + count, False)
          toRight (size, _) = (size, True)
      in
      Update.foldDiff
        { start = (0, False)
        , onSkip state {index, count} = Ok [toLeft (max 0 (min count (seam - index))) state]
        , onUpdate state {index} = Ok [if index < seam then toLeft 1 state else state]
        , onInsert state {index} =
            if index < seam then Ok [toLeft 1 state]
            else if index > seam || snd state then Ok [state]
            else Ok [toLeft 1 state, toRight state]
        , onRemove state _ = Ok [state]
        , onFinish state = Ok [state]
        , onGather (size, _) = Ok (Input (List.split size outputNew))
        }
        outputOld outputNew diffs
  }

main = appendLists ["soup", "salad"] ["cake"]

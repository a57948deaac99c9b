-- Maps a list of at most one item. Backward the item may change, go, or appear.
--
-- It shows `Update.updateApp`, and how a function gets repaired: `f` is a part of the lens's input, so it may change.

maybeMap seed f items = Update.lens2 (maybeMapLens seed) f items

-- An item that appears starts as `seed`.
maybeMapLens seed =
  { apply (f, items) = List.map f items
  , update {input = (f, items), outputNew} =
      case outputNew of
        [] -> Ok (Inputs [(f, [])])
        [wanted] ->
          let start = Maybe.withDefault seed (List.head items) in
          case Update.updateApp {fun (g, item) = g item, input = (f, start), outputNew = wanted} of
            Ok (InputsWithDiffs ways) -> Ok (Inputs (List.map (\((g, item), _) -> (g, [item])) ways))
            refusal -> refusal
        _ -> Err "There is room for one item at most."
  }

credit (role, name) = role + ": " + name

main = (maybeMap ("?", "?") credit [("Words", "Ada")], maybeMap ("?", "?") credit [])

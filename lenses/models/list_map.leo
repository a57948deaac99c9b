-- Maps a list. Backward its items may change, come and go, and the function may change too.
--
-- It shows the three primitives: `diff` lines up the outputs, `updateApp` goes back through each call,
-- and `merge` joins what the calls did to the function.

listMap f items = Update.lens2 listMapLens f items

listMapLens =
  { apply (f, items) = List.map f items
  , update {input = (f, items), outputOld, outputNew} =
      let finish (functions, newItems) = (merge f functions, newItems) in
      {values = List.map finish (walk f [] items (diff outputOld outputNew))}
  }

-- Each way is a pair: the versions of `f`, and the new items. `previous` holds the last old item, if there is one.
walk f previous items steps =
  case (steps, items) of
    ([], _) -> [([], [])]
    (KeepValue :: later, item :: rest) -> before [(f, item)] (walk f [item] rest later)
    (DeleteValue :: later, item :: rest) -> walk f [item] rest later
    (UpdateValue wanted :: later, item :: rest) -> before (back f item wanted) (walk f [item] rest later)
    (InsertValue wanted :: later, _) ->
      -- A new item starts as a copy of a neighbour.
      case previous ++ List.take 1 items of
        [] -> []
        neighbour :: _ -> before (back f neighbour wanted) (walk f previous items later)

back f item wanted = (updateApp {fun (g, x) = g x, input = (f, item), outputNew = wanted}).values

-- Choices multiply along the list, so only the first few go on.
before heads tails =
  List.take 20 (List.cartesianProductWith (\(g, x) (gs, xs) -> (g :: gs, x :: xs)) heads tails)

main = listMap (\fruit -> "Buy " + fruit) ["figs", "limes", "plums"]

-- A table whose rows each have a "+" button that adds a row to the data.
-- A flag travels with each row from `wrapData` to `tr`. The button sets it, and it travels back.

-- `new []` gives this module.
new _ = {wrapData = TableWithButtons.wrapData, mapData = mapData, tr = tr}

-- `mapData f pairs` maps the rows, and leaves their flags. Backward: as `List.map`.
mapData f pairs = List.map (\(flag, row) -> (flag, f row)) pairs

-- `tr flag styles attrs children`: a row with a "+" button. Backward: a click sets the flag to `True`.
tr flag styles attrs children =
  Html.tr styles ([["has-been-clicked", toString flag]] ++ attrs) (children ++ [_plus])

_plus =
  <td style="border: 0; background: none; padding: 0 0.4em; width: 1px"><button
    type="button" title="Add a row below" aria-label="Add a row below" contenteditable="false" style="cursor: pointer"
    onclick="this.closest('tr').setAttribute('has-been-clicked', 'True')">+</button></td>

members = [("Treasurer", "Keeps the books", True), ("Secretary", "Writes the minutes", True), ("Librarian", "Minds the shelves", False)]

colours = {filled = "black", vacant = "firebrick"}

post (role, duty, filled) =
  <tr style=[["color", if filled then colours.filled else colours.vacant]]>
    <th>@role</th>
    <td>@duty</td>
  </tr>

main = <div><h1>Chess club posts</h1><table>@(List.map post members)</table><p>Red posts are <b>vacant</b>.</p></div>

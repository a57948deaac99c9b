-- Quick reference for our bookings API
version = 2
base = "/api/v" ++ toString version

routes =
  [ (Get, ["rooms"], "Lists every room.")
  , (Get, ["rooms", ":id"], "Gives one room and its bookings.")
  , (Post, ["rooms", ":id", "bookings"], "Books a room.")
  , (Delete, ["bookings", ":id"], "Cancels a booking.")
  ]

verb = case of
  Get -> { label = "GET", colour = "seagreen" }
  Post -> { label = "POST", colour = "royalblue" }
  Delete -> { label = "DELETE", colour = "crimson" }

segment s = if String.startsWith ":" s then <var>@(String.dropLeft 1 s)</var> else Html.textNode s

route (method, path, summary) =
  let { label, colour } = verb method in
  <tr>
    <th style=[["color", colour]]>@label</th>
    <td><code>@base/@(path |> List.map segment |> List.intersperse (Html.textNode "/"))</code></td>
    <td>@summary</td>
  </tr>

main =
  <section>
    <h1>Bookings API, version @version</h1>
    <table>@(List.map route routes)</table>
    <p>All replies are JSON.</p>
  </section>

-- A week of lessons, coloured by subject.
days = ["Mon", "Tue", "Wed"]

periods =
  [ ("9:00", ["Maths", "English", "Maths"])
  , ("10:30", ["Science", "Art", "English"])
  , ("13:00", ["Games", "Maths", "Music"])
  ]

shades =
  Dict.fromList [("Maths", "#cde7ff"), ("English", "#ffe2c4"), ("Science", "#d5f5d0")]

cell subject =
  case Dict.get subject shades of
    Just shade -> <td style=[["background", shade]]>@subject</td>
    Nothing -> <td>@subject</td>

period (time, subjects) = <tr><th>@time</th>@(List.map cell subjects)</tr>

main =
  <table border="1">
    <caption>Class 5B</caption>
    <tr><th>Time</th>@(List.map (\d -> <th>@d</th>) days)</tr>
    @(List.map period periods)
  </table>

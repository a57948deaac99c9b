-- Sign-up sheet for the office potluck
rows =
  [ ["Accounts", "Potato salad", "8"]
  , ["Reception", "Samosas", "12"]
  , ["Warehouse", "Chilli and rice", "10"]
  , ["Sales", "", "0"]
  ]

coming = 34

portions = List.sum (List.map (\r -> String.toInt (nth r 2)) rows)

showRow r =
  let [team, dish, serves] = r in
  Html.tr [] []
    [ Html.td [] [] team
    , Html.td [] [] (if dish == "" then "not decided yet" else dish)
    , Html.td [] [] serves
    ]

main =
  <div>
    <h1>Friday potluck</h1>
    <table border="1" cellpadding="4">
      <tr><th>Team</th><th>Bringing</th><th>Serves</th></tr>
      @(List.map showRow rows)
    </table>
    <p>That feeds @portions and there are @coming of us.</p>
    @(if portions < coming then <p><b>We need more food!</b></p> else <p>That should be plenty.</p>)
  </div>

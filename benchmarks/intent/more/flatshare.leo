-- Who owes what for the flat's bills this month.
month = "October"
flatmates = ["Arlo", "Bex", "Chidi"]

bills =
  [ {what = "Electricity", amount = 84, paidBy = "Arlo"}
  , {what = "Broadband", amount = 30, paidBy = "Bex"}
  , {what = "Water", amount = 36, paidBy = "Arlo"}
  ]

sumOf some = List.sum (List.map .amount some)
each = sumOf bills / List.length flatmates

bill {what, amount, paidBy} = <tr><td>@what</td><td>£@amount</td><td>paid by @paidBy</td></tr>

settle person =
  let balance = sumOf (List.filter (\b -> b.paidBy == person) bills) - each in
  if balance >= 0 then <li class="credit">@person gets back £@balance</li>
  else <li class="debt">@person owes £@(abs balance)</li>

main =
  <div>
    <style>.credit { color: green } .debt { color: firebrick }</style>
    <h1>Bills for @month</h1>
    <table>@(List.map bill bills)</table>
    <p>That comes to £@each each.</p>
    <ul>@(List.map settle flatmates)</ul>
  </div>

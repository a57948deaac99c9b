-- How the house deposit grows if we keep saving
start = 4000
monthly = 350
rate = 4
goal = 20000

grow year balance =
  if year > 2030 then []
  else
    let next = round (balance * (1 + rate / 100) + monthly * 12) in
    (year, next) :: grow (year + 1) next

row (year, balance) =
  <tr>
    <td>@year</td>
    <td>£@balance</td>
    <td>@(if balance >= goal then "Enough!" else "£" + toString (goal - balance) + " to go")</td>
  </tr>

main =
  <div>
    <h1>Deposit plan</h1>
    <p>We have £@start and put away £@monthly a month at @rate% interest.</p>
    <table>
      <tr><th>End of</th><th>Saved</th><th>Goal: £@goal</th></tr>
      @(List.map row (grow 2026 start))
    </table>
  </div>

-- A maths tutor's monthly bill to a parent.
tutor = {name = "Priya Wendell", email = "priya@tutor.example"}
client = {name = "Mr Halloran", pupil = "Finn"}
hourly = 32
paidAlready = 40

sessions = [
  {date = "3 March", topic = "Simultaneous equations", hours = 1},
  {date = "10 March", topic = "Circle theorems", hours = 1.5},
  {date = "17 March", topic = "Mock paper and marking", hours = 2},
  {date = "24 March", topic = "Vectors", hours = 1}
]

cost s = s.hours * hourly
total = List.sum (List.map cost sessions)

main =
  <article>
    <h1>Lessons in March</h1>
    <p>Dear @client.name,</p>
    <p>@client.pupil had @(List.length sessions) lessons this month, at £@hourly an hour.</p>
    <table style="width: 100%; border-top: 2px solid black">
      @(List.map (\s ->
        <tr>
          <td>@s.date</td><td>@s.topic</td><td>@s.hours h</td><td>£@cost(s)</td>
        </tr>) sessions)
      <tr><td colspan="3">Less paid in advance</td><td>£@paidAlready</td></tr>
      <tr><th colspan="3">Left to pay</th><th>£@(total - paidAlready)</th></tr>
    </table>
    <p>Please pay within two weeks. @client.pupil is doing really well.</p>
    <p>@tutor.name<br><a href=("mailto:" + tutor.email)>@tutor.email</a></p>
  </article>

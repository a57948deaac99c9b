hourly = 45

jobs = [{task = "Survey the roof", hours = 2}, {task = "Replace slates", hours = 6}, {task = "Clear gutters", hours = 1}]

line job = <tr><td>@job.task</td><td>@job.hours h</td><td>£@(job.hours * hourly)</td></tr>

total = hourly * List.sum (List.map .hours jobs)

main =
  <div>
    <h1>Estimate</h1>
    <p>Work is charged at £@hourly an hour.</p>
    <table><tbody>@(List.map line jobs)</tbody></table>
    <p><strong>In all: £@total</strong></p>
  </div>

-- A translator's invoice, charged by the word with a minimum fee.
client = {name = "Fennel Press", contact = "Accounts", paid = False}
perThousand = 90
minimumFee = 40
deposit = 100

jobs =
  [ {text = "Autumn catalogue", words = 3200}
  , {text = "Cover blurb", words = 150}
  , {text = "Author interview", words = 1100}
  ]

fee job = max minimumFee (round (job.words * perThousand / 1000))
total = jobs |> List.map fee |> List.sum

row job = <tr><td>@job.text</td><td>@job.words words</td><td>€@(fee job)</td></tr>

main =
  <div class="invoice">
    <h1>Invoice for @client.name</h1>
    <p>For the attention of @client.contact</p>
    <table>
      @(List.map row jobs)
      <tr><td colspan="2">Less deposit</td><td>€@deposit</td></tr>
      <tr><th colspan="2">Balance</th><th>€@(total - deposit)</th></tr>
    </table>
    <p>@(if client.paid then "Paid, with thanks." else "Due within 30 days.")</p>
    <small>My rate is €@perThousand per thousand words, and at least €@minimumFee a text.</small>
  </div>

stops = ["Harbour", "Market", "Station"]
runs = [(7, 15), (8, 45), (12, 30), (17, 10)]

time (hour, minute) = <li>@hour:@minute</li>

main =
  <section>
    <h1>Bus 42</h1>
    <p>Calls at @(String.join " → " stops).</p>
    <h2>Leaves the harbour at</h2>
    <ul class="times">@(List.map time runs)</ul>
    <p><em>No service</em> on public holidays.</p>
  </section>

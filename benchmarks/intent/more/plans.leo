discount = 0.5

plan name monthly perks =
  let yearly = monthly * 12 in
  <div class="plan">
    <h2>@name</h2>
    <p><strong>$@monthly</strong> a month, or $@yearly a year</p>
    <ul>@(map (\perk -> <li>@perk</li>) perks)</ul>
  </div>

plans =
  [ plan "Solo" 4 ["One site", "Email help"]
  , plan "Studio" 15 ["Ten sites", "Custom domains", "Phone help"]
  ]

<section>
  <h1>Pick a plan</h1>
  @plans
  <p>Students pay @(discount * 100)% of the price.</p>
</section>

-- How close the roof appeal is to its target.
target = 2000
green = "#2e7d32"

gifts =
  [ {giver = Just "The bowls club", amount = 300}
  , {giver = Nothing, amount = 50}
  , {giver = Just "Cake stall", amount = 175}
  , {giver = Just "Corner Hardware", amount = 500}
  , {giver = Nothing, amount = 25}
  ]

raised = List.foldl (\g sum -> sum + g.amount) 0 gifts
percent = round (100 * raised / target)

biggest = gifts |> List.sortBy (\g -> 0 - g.amount) |> List.take 4

thanks g = <li>@(Maybe.withDefault "A well-wisher" g.giver) gave £@g.amount</li>

main =
  <div>
    <h1 style="""color: @green""">Mend the hall roof</h1>
    <div style="background: #eee; width: 300px">
      <div style="""background: @green; height: 20px; width: @percent%"""></div>
    </div>
    <p>£@raised of £@target. @(if raised >= target then "We did it!" else "Keep it coming!")</p>
    <h2>Biggest gifts</h2>
    <ol>@(List.map thanks biggest)</ol>
  </div>

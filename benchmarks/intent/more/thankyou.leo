-- Thank-you notes to print after the housewarming
sender = "Everyone at Pear Tree Cottage"

people = ["Auntie Wren", "Grandpa", "neighbours"]
presents = ["teapot", "set of screwdrivers", "lemon tree"]

note (person, present) =
  let body = """Thank you so much for the @present. It was lovely to see you on Sunday.""" in
  <div style="border: 1px dashed gray; margin: 12px; padding: 12px; font-family: Georgia">
    <p>Dear @person,</p>
    <p>@body</p>
    <p>With love,<br>@sender</p>
  </div>

notes = map note (zip people presents)

main = <div>
  <h3>Cut along the dotted lines</h3>
  @notes
</div>

fields =
  [ {id = "name", label = "Your name", kind = "text"}       -- required
  , {id = "mail", label = "Email address", kind = "email"}  -- required
  , {id = "phone", label = "Telephone", kind = "tel"}
  ]

topics = ["Booking", "Lost property", "Something else"]

field {id, label, kind} =
  <p>
    <label for=id>@label</label><br>
    <input id=id type=kind>
  </p>

main =
  <form action="/send" method="post">
    <h2>Get in touch</h2>
    @(List.map field fields)
    <select>@(List.map (\topic -> <option>@topic</option>) topics)</select>
    <p>We answer within <b>two</b> working days.</p>
    <button>Send</button>
  </form>

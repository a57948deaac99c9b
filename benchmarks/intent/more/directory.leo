offices =
  [ {room = 101, desk = "Admissions", wing = "East", phone = "4101"}
  , {room = 204, desk = "Payroll", wing = "West", phone = "4204"}
  , {room = 118, desk = "Post room", wing = "East", phone = "4118"}
  , {room = 230, desk = "Archives", wing = "West", phone = "4230"}
  ]

office o = <li>@o.desk, room @o.room (dial <code>@o.phone</code>)</li>

wing name =
  let here = List.filter (\o -> o.wing == name) offices in
  <section><h2>@name wing</h2><ul>@(List.map office here)</ul></section>

main = <div><h1>Who is where</h1>@(wing "East")@(wing "West")</div>

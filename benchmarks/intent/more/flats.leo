flats =
  [ {street = "Canal Walk", rooms = 2, rent = 880, photo = "canal.jpg"}
  , {street = "Bell Yard", rooms = 1, rent = 640, photo = "bell.jpg"}
  , {street = "High Terrace", rooms = 3, rent = 1150, photo = "terrace.jpg"}
  ]

flat f =
  <figure>
    <img src=f.photo alt=f.street>
    <figcaption><b>@f.street</b>: @f.rooms rooms, €@f.rent a month</figcaption>
  </figure>

main = <div><h1>To let</h1><p>Cheapest first.</p>@(List.map flat (List.sortBy .rent flats))</div>

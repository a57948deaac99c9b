-- my cv
name = "Tilda Quernby"
phone = "07700 900412"
town = "Shrewsbury"

job1 = "Barista at The Copper Pot"
years1 = "2022 to now"
job2 = "Shop assistant at Greenway Stores"
years2 = "2020 to 2022"

main =
  <div style="font-family: Arial; width: 600px">
    <h1>@name</h1>
    <p>@town | @phone</p>
    <h2 style="color: teal">Work</h2>
    <p><b>@job1</b> (@years1)</p>
    <p>I open the shop, train new staff and order the beans.</p>
    <p><b>@job2</b> (@years2)</p>
    <p>Tills, deliveries and cashing up.</p>
    <h2 style="color: teal">Skills</h2>
    <ul>
      <li>Latte art</li>
      <li>Food hygiene level 2</li>
      <li>Full driving licence</li>
    </ul>
    <p>Please ring @phone for references.</p>
  </div>

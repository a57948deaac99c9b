-- A job advert for a bookshop.
shop = "Quill and Anchor"
job = {title = "Weekend bookseller", hours = 14, wage = 13}

wanted =
  [ "You read widely and like to talk about it"
  , "You can lift a box of hardbacks"
  , "You are free most Saturdays"
  ]

bullets items = String.join "" (List.map (\item -> "<li>" + item + "</li>") items)

advert = """<article>
  <h1>@job.title wanted</h1>
  <p>@shop needs someone for <b>@job.hours hours a week</b>.</p>
  <p>We pay £@job.wage an hour, which makes £@(job.hours * job.wage) a week.</p>
  <h2>About you</h2>
  <ul>@(bullets wanted)</ul>
  <p>Bring a short letter to @shop by the end of the month.</p>
</article>"""

main = Html.parse advert

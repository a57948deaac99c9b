-- Poster for the village fete, pasted in from last year's web page
date = "Saturday 14 June"
place = "the Rectory Field"
entry = 2

poster = """
<div style="text-align: center; border: 4px double green; padding: 20px">
  <h1>Little Wenham Summer F&ecirc;te</h1>
  <h2>@date, from 1pm</h2>
  <p>Join us on @place for an afternoon of fun.</p>
  <ul style="text-align: left">
    <li>Dog show at 2pm</li>
    <li>Tug of war at 3pm</li>
    <li>Teas, cakes &amp; tombola all day</li>
  </ul>
  <p>Adults &pound;@entry, children <b>free</b>.</p>
  <p><i>If it rains we will be in the village hall.</i></p>
</div>
"""

main = Html.parse poster

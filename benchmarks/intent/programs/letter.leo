guest = "neighbours"
date = "14 June"
place = "the old orchard"

body = """<p>Dear @guest,</p>
<p>Our summer picnic is on <b>@date</b> in @place. Bring a blanket and something to share.</p>
<ul><li>Games start at noon</li><li>Music from four</li></ul>"""

signature = """See you on @date!"""

main =
  <div class="letter">
    <h1>You are invited</h1>
    @(Html.parse body)
    <p><i>@signature</i></p>
  </div>
